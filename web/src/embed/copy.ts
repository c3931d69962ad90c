import { button } from "../dom";

/** A button that copies a field's text. Where a host forbids that, it leaves the text selected. */
export function copyButton(label: string, field: HTMLInputElement | HTMLTextAreaElement): HTMLButtonElement {
  const element = button(label, copy, { "aria-live": "polite" });
  let timer = 0;
  async function copy() {
    let copied = true;
    try {
      await navigator.clipboard.writeText(field.value);
    } catch {
      field.focus();
      field.select();
      copied = document.execCommand("copy");
    }
    element.style.minWidth = `${element.offsetWidth}px`;
    element.textContent = copied ? "Copied" : "Press Ctrl+C or ⌘C";
    clearTimeout(timer);
    timer = setTimeout(() => element.replaceChildren(label), 3000);
  }
  return element;
}
