/** The messages between the page and the frame in which wasm/stage runs. */

/** Where a picture goes, in device pixels from the canvas's top left. */
export interface Box {
  name: string;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Where the user points, in shares of the picture. */
export interface Pointer {
  panel: string;
  x: number;
  y: number;
  /** Of the brush, as a share of the picture's longer side; 0 for none. */
  radius: number;
}

export type Cue =
  | { kind: "layout"; width: number; height: number; density: number; boxes: Box[] }
  | { kind: "picture"; name: string; width: number; height: number; cells: number; pixels: Uint8Array }
  | { kind: "pointer"; at: Pointer | null; painting: boolean };

/** "up" follows the first drawing. After "down" the frame is of no more use. */
export type Signal = { kind: "up" } | { kind: "down"; cause: string };

/** A newer cue with the same key makes an older one needless. */
export const keyOf = (cue: Cue) => (cue.kind === "picture" ? `picture ${cue.name}` : cue.kind);
