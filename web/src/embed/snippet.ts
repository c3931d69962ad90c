/** What a lecturer pastes into a page. */
import { html } from "../dom";

/** The width, in CSS pixels, at which a snippet's height is measured. */
export const snippetWidth = 800;

/** Where others find this page. A local file goes by its name alone, to be put beside the host page. */
export function pageAddress(): string {
  if (location.protocol.startsWith("http")) return location.href.replace(/#.*/, "");
  return (location.protocol === "file:" && location.pathname.split("/").pop()) || "lacuna.html";
}

/** Sizes the iframe just before it. Course platforms drop scripts; the fixed height then stands. */
const fitScript = `<script>(f => addEventListener("message", e => {
  if (e.source === f.contentWindow && e.data.lacuna === "height") f.style.height = e.data.height + "px";
}))(document.currentScript.previousElementSibling)</script>`;

/** An iframe that shows the link, and with `fit` a script that keeps it as tall as its contents. */
export function iframeSnippet(
  link: string,
  height: number,
  fit = false,
  title = "Lacuna: tensor completion, live",
): string {
  const frame = html("iframe", {
    src: link,
    title,
    width: snippetWidth,
    height,
    style: "max-width: 100%; border: 0",
    loading: "lazy",
  });
  return fit ? `${frame.outerHTML}\n${fitScript}` : frame.outerHTML;
}
