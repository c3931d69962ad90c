/** The parts that this folder's dialogs share. */
import { button, type Child, html } from "../dom";

let dialogs = 0;

/** A closed dialog in the page, with a title and a button that closes it. */
export function dialog(title: string, closeLabel: string, ...children: Child[]): HTMLDialogElement {
  const id = `files-title-${++dialogs}`;
  const element = html("dialog", { class: "files", "aria-labelledby": id });
  const close = button(closeLabel, () => element.close());
  element.append(row(html("h2", { id }, title), close), ...children);
  document.body.append(element);
  return element;
}

/** Shows a dialog once. Resolves when it has been closed and taken out of the page. */
export function showOnce(element: HTMLDialogElement, signal: AbortSignal): Promise<void> {
  signal.addEventListener("abort", () => element.close());
  element.showModal();
  return new Promise((resolve) => element.addEventListener("close", () => resolve(element.remove())));
}

export const row = (...children: Child[]) => html("div", { class: "row" }, ...children);

export const hint = (text: string) => html("p", { class: "hint" }, text);

export const field = (label: string, control: HTMLElement) => html("label", { class: "files-field" }, label, control);

export const section = (title: string, ...children: Child[]) => html("section", {}, html("h3", {}, title), ...children);

/** A drop-down list from values to their labels. */
export function select(choices: Record<string, string>): HTMLSelectElement {
  return html("select", {}, ...Object.entries(choices).map(([value, label]) => html("option", { value }, label)));
}
