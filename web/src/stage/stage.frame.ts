/** The script of the stage's frame: starts wasm/stage, and runs its frames only when there is news. */
import "go:runtime";
import { type Cue, keyOf, type Signal } from "./protocol";
import { lightenWebGL } from "./webgl";

/** Milliseconds for which a moving brush may wait for another reason to draw. */
const longestLull = 50;

const news = new Map<string, Cue>();
const nextFrame = requestAnimationFrame.bind(window);
let port: MessagePort;
let receive: ((cue: Cue) => void) | undefined;
let parked: FrameRequestCallback | undefined;
let up = false;
let lull = 0;

const signal = (message: Signal) => port.postMessage(message);

// Ebiten asks for a frame sixty times a second, for ever. Its request waits here until there is something to draw.
window.requestAnimationFrame = (callback) => {
  parked = callback;
  if (!lull) wake();
  return 0;
};

function wake(): void {
  clearTimeout(lull);
  lull = 0;
  const frame = parked;
  if (!frame || news.size === 0) return;
  parked = undefined;
  nextFrame((time) => {
    deliver();
    frame(time);
  });
}

function deliver(): void {
  for (const cue of news.values()) {
    receive?.(cue);
    if (cue.kind !== "layout") continue;
    // Ebiten makes its canvas as large as the body, which is laid out in device pixels and scaled back.
    const { width, height, density } = cue;
    Object.assign(document.body.style, { width: `${width}px`, height: `${height}px`, scale: String(1 / density) });
  }
  news.clear();
}

const lacunaStage = {
  ready(goReceive: (cue: Cue) => void): void {
    receive = goReceive;
    deliver();
  },
  drawn(): void {
    if (!up) signal({ kind: "up" });
    up = true;
  },
  failed: (cause: string) => signal({ kind: "down", cause }),
};
Object.assign(window, { lacunaStage });

// Ebiten would reload this document, which the page could not follow.
addEventListener(
  "webglcontextlost",
  (event) => {
    event.stopPropagation();
    lacunaStage.failed("the browser took their graphics context away");
  },
  true,
);

async function start(program: ArrayBuffer): Promise<void> {
  lightenWebGL();
  const go = new Go();
  await go.run((await WebAssembly.instantiate(program, go.importObject)).instance);
  lacunaStage.failed("their program ended");
}

addEventListener("message", (event: MessageEvent<ArrayBuffer>) => {
  if (event.source !== parent || port) return;
  [port] = event.ports;
  port.onmessage = ({ data: cue }: MessageEvent<Cue>) => {
    news.set(keyOf(cue), cue);
    // A brush that paints is soon followed by its paint, and one frame does for both.
    if (cue.kind === "pointer" && cue.painting) lull ||= window.setTimeout(wake, longestLull);
    else wake();
  };
  start(event.data).catch((error) => lacunaStage.failed(String(error)));
});
