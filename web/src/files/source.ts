/** What the readers give, and what wasm/files needs to know of the scene. */
import type { App, Source } from "../app/types";

export interface Size {
  frames: number;
  height: number;
  width: number;
}

/** What saving needs to give a result the shape, units and pace of the file that it came from. */
export interface Origin {
  shape: number[];
  /** What 1 in the page is in the file. */
  white: number;
  /** From one frame to the next. */
  milliseconds?: number;
}

/** The origin is part of the source, so that it travels into a scene's HTML file. */
export interface OwnSource extends Source {
  origin?: Origin;
}

export interface Loaded {
  source: OwnSource;
  /** What the file was read as, and scaled to. */
  description: string;
  warnings: string[];
}

/** How to read a table or an array. An empty text leaves the choice to the reader. */
export interface Reading {
  form?: string;
  header?: string;
  decimal?: string;
  value?: string;
  heatMaps?: boolean;
}

/** The tensor on show, as the Go side takes it. */
export function describe(app: App) {
  if (!app.subject) throw new Error("there is no scene yet");
  const { name, shape, view, kind, unit } = app.subject;
  const own: OwnSource | undefined = app.source;
  const picture = kind === "picture";
  const origin = own?.origin ?? { shape, white: picture ? 255 : 1 };
  return { name, picture, origin, subject: { shape, view, unit, modes: own?.modes, labels: own?.labels } };
}
