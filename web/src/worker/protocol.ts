/** The messages between the page and a worker that runs wasm/internal/host. */

export type Blobs = Record<string, Uint8Array<ArrayBuffer>>;

export type Request =
  | { kind: "start"; module: WebAssembly.Module }
  | { kind: "call"; id: number; name: string; input: string; blobs: Blobs }
  | { kind: "stop"; id: number };

export interface Response {
  id: number;
  /** After "dead" the worker answers nothing more. */
  kind: "progress" | "result" | "error" | "dead";
  /** JSON, or the message of an error. */
  text: string;
  blobs: Blobs;
}

export function buffersOf(blobs: Blobs): ArrayBuffer[] {
  return [...new Set(Object.values(blobs).map((blob) => blob.buffer))];
}
