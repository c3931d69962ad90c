import "./film.css";
import { clips } from "go:clips";
import type { Engine } from "../app/engine";
import { newestOnly } from "../app/pace";
import type { Store } from "../app/store";
import { byID, setText } from "../dom";
import { indexName } from "../stage/readout";

const framesPerSecond = 8;
const calm = matchMedia("(prefers-reduced-motion: reduce)");

/** The film strip: scrubs and plays the frames. */
export function attachFilm(engine: Engine): void {
  const { store } = engine;
  const slider = byID<HTMLInputElement>("frame");
  const play = byID("play");
  let scrubs = 0;
  let timer = 0;
  // Someone who has asked for less motion gets none until they press Play themselves.
  let invited = false;
  const playing = () => store.settings.play === "1" && (invited || !calm.matches) && frameCount(store) > 1;

  const go = newestOnly<() => Promise<void>>((change) => change());
  slider.addEventListener("input", () => {
    const [frame, ticket] = [slider.value, ++scrubs];
    go(async () => {
      await engine.set({ frame, play: 0 });
      if (ticket === scrubs) scrubs = 0;
    });
  });
  play.addEventListener("click", () => {
    const start = !playing();
    invited = true;
    engine.set({ play: start });
  });
  const advance = () =>
    scrubs === 0 &&
    go(async () => {
      if (playing() && store.pending === 0)
        await engine.set({ frame: (Number(store.settings.frame) + 1) % frameCount(store) });
    });

  const update = () => {
    const frames = frameCount(store);
    const name = frameName(store, frames);
    byID("film").classList.toggle("still", frames === 1);
    byID("film").classList.toggle("slices", store.subject?.kind === "data");
    slider.max = String(frames - 1);
    slider.style.setProperty("--frames", String(frames));
    slider.setAttribute("aria-valuetext", name);
    if (scrubs === 0) slider.value = store.settings.frame;
    setText(byID("frame-name"), name);
    setText(play, playing() ? "Stop" : "Play");
    if (playing() && store.awake) timer ||= window.setInterval(advance, 1000 / framesPerSecond);
    else {
      clearInterval(timer);
      timer = 0;
    }
  };
  store.watch(update);
  store.on("activity", update);
}

function frameCount({ subject, settings }: Store): number {
  return (subject?.view ?? clips.find((clip) => clip.name === settings.clip)?.shapes[settings.size])?.[0] ?? 1;
}

/** A slice of data is named by its index in each leading mode. */
function frameName(store: Store, frames: number): string {
  let frame = Number(store.settings.frame);
  if (store.subject?.kind !== "data") return `Frame ${frame + 1} of ${frames}`;
  const names: string[] = [];
  for (let mode = store.subject.shape.length - 3; mode >= 0; mode--) {
    const length = store.subject.shape[mode];
    names.unshift(indexName(store, mode, frame % length));
    frame = Math.floor(frame / length);
  }
  return `Slice ${Number(store.settings.frame) + 1} of ${frames}: ${names.join(", ")}`;
}
