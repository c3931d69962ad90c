import { clips } from "go:clips";
import { type CallOptions, GoWorker, type Reply, WorkerLost } from "../worker/client";
import type { Loaded, Store } from "./store";
import type { Panel, Settings, Source } from "./types";

/** The tensor that a question was about has been replaced. Whoever asked will be told of the new one. */
export class Stale extends Error {}

/** Swallows the failures that mend themselves, and passes on any other. */
export function unlessStale(error: unknown): void {
  if (!(error instanceof Stale || error instanceof WorkerLost)) throw error;
}

export interface Score {
  rmse: number | null;
  psnr: number | null;
  /** The RMSE inside strokes alone, where more than those is hidden. */
  painted?: number | null;
}

export interface Drawn {
  width: number;
  height: number;
  /** The number of thumbnails side by side; 1 for a frame. */
  cells: number;
}

/** Milliseconds after which a silent referee is taken for dead: far longer than any call at the largest size. */
const patience = 30_000;
const pictureModes = ["time", "height", "width", "colour"];

/** The page's side of the worker that holds the truth and the mask (wasm/internal/referee). */
export class Referee {
  readonly worker = new GoWorker("referee");
  /** Whether the worker holds the store's subject. */
  loaded = false;
  private replacing: Promise<unknown> = Promise.resolve();

  constructor(private readonly store: Store) {}

  /** A call by whoever changes the scene. */
  async call<T = null>(name: string, input: unknown, options: CallOptions<never> = {}): Promise<T> {
    return (await this.worker.call<T, never>(name, input, { patience, ...options })).value;
  }

  /** A question about the subject on show. It waits while that is being replaced, and then fails as Stale. */
  async ask<T = null>(name: string, input: unknown, options: CallOptions<never> = {}): Promise<Reply<T>> {
    const { subject } = this.store;
    await this.replacing;
    if (!this.loaded || subject !== this.store.subject) throw new Stale("the scene changed meanwhile; try again");
    return this.worker.call<T, never>(name, input, { patience, ...options });
  }

  async read(panel: Panel): Promise<Float64Array<ArrayBuffer>> {
    return new Float64Array((await this.ask("referee.read", panel)).blobs.wide.buffer);
  }

  /** Loads a tensor, and holds all questions back until `install` has put it in the store. */
  replace<T>(
    settings: Settings,
    content: Source | Uint8Array | undefined,
    install: (subject: Loaded) => Promise<T>,
  ): Promise<T> {
    const loading = content && "shape" in content ? this.loadOwn(content) : this.loadClip(settings, content);
    const done = loading.then((subject) => {
      this.loaded = false;
      return install(subject);
    });
    this.replacing = done.catch(() => {});
    return done;
  }

  private async loadClip({ clip, size }: Settings, file?: Uint8Array): Promise<Loaded> {
    const loaded = await this.call<Loaded>("referee.load", { clip, size }, { blobs: { file }, transfer: true });
    const name = clips.find((entry) => entry.name === clip)?.title ?? clip;
    return { ...loaded, name, kind: "picture", modes: pictureModes, ordered: [true, true, true, false], unit: "" };
  }

  private async loadOwn(source: Source): Promise<Loaded> {
    const { name, kind, shape, values, missing, labels } = source;
    const picture = kind === "picture";
    const width = values instanceof Float64Array ? "wide" : values instanceof Float32Array ? "narrow" : "bytes";
    const blobs = { [width]: values, missing };
    const loaded = await this.call<Loaded>("referee.load", { clip: "own", shape, picture }, { blobs });
    const modes = shape.map((_, mode) => source.modes?.[mode] || (picture ? pictureModes[mode] : `mode ${mode + 1}`));
    const ordered = source.ordered ?? shape.map((_, mode) => (picture ? mode < 3 : !labels?.[mode]));
    return { ...loaded, name, kind, modes, ordered, unit: source.unit ?? "" };
  }
}
