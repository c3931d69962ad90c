/** The Embed dialog: choose what to show, see it live, and take it away as a link, a snippet or a file. */
import type { App } from "../app/types";
import { button, html, messageOf } from "../dom";
import { download } from "../download";
import { Choices, checkbox } from "./choices";
import { copyButton } from "./copy";
import { Preview } from "./preview";
import { iframeSnippet, pageAddress } from "./snippet";
import { sceneFile } from "./standalone";

export class EmbedDialog {
  private readonly element = html("dialog", { class: "embed", "aria-labelledby": "embed-title" });
  private readonly choices = new Choices(() => this.attempt(() => this.change()));
  private readonly preview = new Preview(() => this.show());
  private readonly address = html("input", { type: "text", value: pageAddress(), spellcheck: "false" });
  private readonly link = html("textarea", { readonly: true, rows: 3, "aria-label": "Link" });
  private readonly snippet = html("textarea", { readonly: true, rows: 3, "aria-label": "Snippet" });
  private readonly fit: HTMLInputElement;
  private readonly advice = html("p", { class: "hint" });
  private readonly status = html("p", { class: "hint", role: "status" });
  private fragment = "";

  constructor(private readonly app: App) {
    const [fitLabel, fit] = checkbox("Add a script that fits the height");
    this.fit = fit;
    const save = button("Download as one HTML file", () => this.attempt(() => this.save()), { class: "primary" });
    const row = (...children: Node[]) => html("div", { class: "row" }, ...children);
    this.element.append(
      row(
        html("h2", { id: "embed-title" }, "Embed this scene"),
        button("Close", () => this.element.close()),
      ),
      html("div", { class: "embed-columns" }, this.choices.element, this.preview.element),
      html("label", { class: "embed-field" }, html("span", {}, "Where your readers find Lacuna"), this.address),
      this.advice,
      html(
        "div",
        { class: "embed-results" },
        html("div", {}, this.link, row(copyButton("Copy link", this.link))),
        html("div", {}, this.snippet, row(copyButton("Copy snippet", this.snippet), fitLabel)),
      ),
      row(save, this.status),
    );
    for (const input of [this.address, fit]) input.addEventListener("input", () => this.show());
    this.element.addEventListener("close", () => this.preview.close());
    document.body.append(this.element);
    this.choices.startFrom(app.settings);
  }

  open(): void {
    this.element.showModal();
    this.attempt(async () => {
      await this.refresh();
      if (this.app.source || this.app.stencil) this.preview.decline("To see your own data, open the downloaded file.");
      else if (this.element.open) this.preview.open(this.fragment);
    });
  }

  private async change(): Promise<void> {
    this.preview.set(this.choices.values);
    await this.refresh();
  }

  private async refresh(): Promise<void> {
    this.fragment = await this.app.link(this.choices.values);
    this.show();
  }

  private show(): void {
    const address = this.address.value.trim().replace(/#.*/, "");
    this.link.value = `${address}#${this.fragment}`;
    this.snippet.value = iframeSnippet(this.link.value, this.preview.height, this.fit.checked);
    const own = this.app.source || this.app.stencil;
    this.advice.textContent = own
      ? "A link or snippet cannot carry your own clip or mask picture. The downloaded file does: share or embed that."
      : adviceOn(address);
    this.advice.classList.toggle("embed-warning", Boolean(own));
  }

  private async save(): Promise<void> {
    this.status.textContent = "Packing…";
    const file = await sceneFile(this.app, this.choices.values);
    download(file, "lacuna-scene.html");
    const blocked = parent === window ? "" : " If nothing was saved, open Lacuna in a tab of its own.";
    this.status.textContent = `lacuna-scene.html, ${(file.size / 1e6).toFixed(1)} MB, works with no network.${blocked}`;
  }

  private attempt(action: () => Promise<void>): void {
    this.status.textContent = "";
    action().catch((error) => {
      this.status.textContent = messageOf(error);
    });
  }
}

function adviceOn(address: string): string {
  if (/^https?:\/\/(localhost|127\.|\[::1\])/.test(address)) {
    return "This address works on this computer only. Put Lacuna on a web server and enter its address, or download the file.";
  }
  if (!/^(https?:)?\//.test(address)) return "This address is relative: keep Lacuna beside the page that embeds it.";
  return "The link holds the whole scene, your strokes included.";
}
