import { assetBytes } from "../assets";
import { byID, html } from "../dom";
import { type Cue, keyOf, type Signal } from "./protocol";
import script from "./stage.frame.ts?script";

function frameMarkup(): string {
  const body = html("body", { style: "transform-origin:0 0" }, html("script", {}, script));
  return `<!doctype html>${html("html", { lang: "en", style: "overflow:hidden" }, body).outerHTML}`;
}

/** The ebiten canvas, in a frame that lies over the panels and takes no input. */
export class Stage {
  up = false;
  /** Hears that a running stage was lost. `start` brings it back with all that it showed. */
  onLost: (cause: string) => void = () => {};
  private readonly cues = new Map<string, Cue>();
  private port?: MessagePort;

  show(cue: Cue): void {
    this.cues.set(keyOf(cue), cue);
    this.port?.postMessage(cue);
  }

  has(picture: string): boolean {
    return this.cues.has(`picture ${picture}`);
  }

  /** Resolves once the canvas has drawn. */
  async start(onProgress: (loaded: number) => void): Promise<void> {
    const program = await assetBytes("stage.wasm", onProgress);
    const frame = html("iframe", {
      class: "canvas",
      title: "Pictures",
      tabindex: -1,
      "aria-hidden": "true",
      inert: true,
    });
    frame.srcdoc = frameMarkup();
    await new Promise((resolve) => {
      frame.onload = resolve;
      byID("stage").append(frame);
    });
    const { port1, port2 } = new MessageChannel();
    // Under a sandbox the frame has an origin of its own, with no name to give here.
    frame.contentWindow?.postMessage(program.buffer, "*", [program.buffer, port2]);
    this.port = port1;
    for (const cue of this.cues.values()) port1.postMessage(cue);
    return new Promise((resolve, reject) => {
      const hear = (signal: Signal) => {
        const wasUp = this.up;
        this.up = signal.kind === "up";
        if (signal.kind === "up") return resolve();
        port1.close();
        frame.remove();
        this.port = undefined;
        if (wasUp) this.onLost(signal.cause);
        else reject(new Error(advice(signal.cause)));
      };
      port1.onmessage = ({ data }: MessageEvent<Signal>) => hear(data);
      frame.onload = () => hear({ kind: "down", cause: "their frame was reloaded" });
    });
  }
}

function advice(cause: string): string {
  if (/webgl|getContext|opengl/i.test(cause)) {
    return "The pictures need WebGL 2, which this browser does not offer. Switch on graphics acceleration in its settings, or try another browser.";
  }
  return `The pictures could not start (${cause}). Reload the page, or try another browser.`;
}
