import { html } from "./dom";

/** Hands a file to the browser to save. */
export function download(contents: Blob, fileName: string): void {
  const url = URL.createObjectURL(contents);
  html("a", { href: url, download: fileName }).click();
  // The browser reads the contents some time after the click, and does not say when.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
