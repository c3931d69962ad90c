/** Results and masks as files, written by Go. */
import type { App, Panel } from "../app/types";
import { GoWorker } from "../worker/client";
import { describe } from "./source";

export interface Saved {
  file: Blob;
  warnings: string[];
}

/** `extension` is ".npy", ".csv", ".gif", ".png" for the frame on show, or ".zip" for all frames. */
export async function resultFile(app: App, panel: Panel, extension: string): Promise<Saved> {
  const scene = describe(app);
  const [frames, height, width, channels] = scene.subject.view;
  const { frame } = app.report();
  if (!scene.picture && extension !== ".npy" && extension !== ".csv") {
    const all = Array.from({ length: frames }, (_, n) => n);
    const values = await heatMaps(app, panel, extension === ".png" ? [frame] : all);
    const origin = { shape: [values.length / (height * width * 3), height, width, 3], white: 255 };
    const { file } = await write({ picture: true, origin, extension }, values, values);
    return { file, warnings: ["that holds the heat maps' colours; .npy and CSV hold the values"] };
  }
  const [known, values] = await Promise.all([app.read("masked"), app.read(panel)]);
  if (extension !== ".png") return write({ ...scene, extension }, known, values);
  const origin = { ...scene.origin, shape: [height, width, channels] };
  return write({ ...scene, origin, extension }, frameOf(known, frame, frames), frameOf(values, frame, frames));
}

/** True where hidden, in the shape of the data. */
export async function maskArray(app: App): Promise<Blob> {
  return (await write({ origin: describe(app).origin, extension: ".npy" }, await app.read("masked"))).file;
}

/** White where hidden; a pixel of which only some channels are hidden has their colour. */
export async function maskPicture(app: App): Promise<Blob> {
  const [frames, ...shape] = describe(app).subject.view;
  const known = frameOf(await app.read("masked"), app.report().frame, frames);
  return (await write({ origin: { shape }, extension: ".png" }, known)).file;
}

function frameOf(values: Float64Array, frame: number, frames: number): Float64Array {
  const size = values.length / frames;
  return values.slice(frame * size, (frame + 1) * size);
}

/** The frames' colours in 0..1. */
async function heatMaps(app: App, panel: Panel, frames: number[]): Promise<Float64Array> {
  const pictures = await Promise.all(frames.map((frame) => app.picture(panel, frame)));
  const colours = new Float64Array(pictures.length * pictures[0].width * pictures[0].height * 3);
  let next = 0;
  for (const { data } of pictures) {
    for (let i = 0; i < data.length; i++) if (i % 4 < 3) colours[next++] = data[i] / 255;
  }
  return colours;
}

async function write(input: object, known: Float64Array, values?: Float64Array): Promise<Saved> {
  const worker = new GoWorker("files", "files");
  try {
    const { value, blobs } = await worker.call<string[] | null>("save", input, {
      blobs: { known, values },
      transfer: known !== values,
    });
    return { file: new Blob([blobs.file]), warnings: value ?? [] };
  } finally {
    worker.close();
  }
}
