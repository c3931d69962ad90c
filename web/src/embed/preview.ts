import { html } from "../dom";
import { snippetWidth } from "./snippet";

/** A second copy of the page in a frame, driven by the same messages as any host would send. */
export class Preview {
  readonly element = html("div", { class: "embed-preview", tabindex: 0, role: "group", "aria-label": "Preview" });
  /** The height that the copy wants at the snippet's width, in CSS pixels. */
  height = 600;
  private frame?: HTMLIFrameElement;
  private pending?: Record<string, string>;

  constructor(onHeight: () => void) {
    addEventListener("message", ({ source, data }) => {
      if (!this.frame || source !== this.frame.contentWindow) return;
      if (data.lacuna === "ready" && this.pending) this.set(this.pending);
      if (data.lacuna !== "height") return;
      this.height = data.height;
      this.fit();
      onHeight();
    });
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.element);
  }

  open(fragment: string): void {
    if (!/^(https?|file):$/.test(location.protocol)) {
      this.decline("This copy has no address, so it has no preview.");
      return;
    }
    // Browsers refuse to frame a page inside itself, unless the address differs.
    const url = new URL(location.href);
    url.searchParams.append("preview", "");
    url.hash = fragment;
    this.pending = undefined;
    this.frame = html("iframe", { src: url.href, title: "Preview", width: snippetWidth, scrolling: "no" });
    this.element.replaceChildren(html("div", {}, this.frame));
    this.fit();
  }

  decline(reason: string): void {
    this.element.replaceChildren(html("p", { class: "hint" }, reason));
  }

  /** Changes the copy's settings. They are sent again if it turns out not to have been listening yet. */
  set(settings: Record<string, string>): void {
    this.pending = settings;
    this.frame?.contentWindow?.postMessage({ lacuna: "set", settings }, "*");
  }

  /** Removing the frame ends its workers. */
  close(): void {
    this.frame = undefined;
    this.element.replaceChildren();
  }

  private fit(): void {
    if (!this.frame?.parentElement) return;
    const scale = Math.min(1, this.element.clientWidth / snippetWidth);
    this.frame.height = String(this.height);
    this.frame.style.transform = `scale(${scale})`;
    this.frame.parentElement.style.height = `${this.height * scale}px`;
  }
}
