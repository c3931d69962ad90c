import { clips } from "go:clips";
import { assetBytes } from "../assets";
import { WorkerLost } from "../worker/client";
import { History, type MaskState } from "./history";
import type { Referee } from "./referee";
import type { Loaded, Store } from "./store";
import { asText, paperSettings, solverKeys } from "./table";
import type { Changes, Settings, Source, Stencil } from "./types";

interface Checked {
  settings: Settings;
  link: string;
  notes?: string[];
}

/** A scene to put in place. */
interface Target {
  settings: Settings;
  source?: Source;
  stencil?: Stencil;
  /** Whether the solvers start afresh if the mask changes. */
  cold?: boolean;
  /** Whether they do so in any case. */
  restart?: boolean;
}

/** A drag so far. Points are shares of the picture's width and height. */
export interface Gesture {
  kind: "stroke" | "erase" | "rect" | "erase-rect";
  /** −1 for all frames. */
  frame: number;
  radius: number;
  points: [number, number][];
  /** The mask before the drag, once the keeper has seen it. */
  mask?: string;
}

const unsettling = new Set(["clip", "size", "mask", ...solverKeys]);

/** Changes the scene, one change at a time: Go checks it, the referee takes it, and then the store has it. */
export class Keeper {
  readonly history = new History();
  private queue: Promise<unknown> = Promise.resolve();
  private readonly coming: Changes[] = [];

  constructor(
    private readonly store: Store,
    private readonly referee: Referee,
  ) {}

  /** Replaces the whole scene. A user's clip stays if the link asks for it. */
  open(fragment: string, own: Pick<Target, "source" | "stencil"> = this.store): Promise<string[]> {
    return this.enqueue(true, async () => {
      const asked = /(^|[#&])clip=own(&|$)/;
      const keep = own.source !== undefined && (own !== this.store || asked.test(fragment));
      const checked = await this.referee.call<Checked>("scene.change", {
        fragment: keep ? fragment.replace(asked, "$1") : fragment,
      });
      const settings = keep ? { ...checked.settings, clip: "own" } : checked.settings;
      const stencil = keep || own !== this.store ? own.stencil : undefined;
      this.store.paused = settings.autoplay === "0";
      this.history.restart(settings.mask, stencil);
      const unfit = await this.install({ settings, source: keep ? own.source : undefined, stencil, restart: true });
      return [...(checked.notes ?? []), ...unfit];
    });
  }

  /** Changes that share a `run`, such as those of one slide, are one step to undo. */
  set(changes: Changes, run?: object): Promise<string[]> {
    const keys = Object.keys(changes);
    this.coming.push(changes);
    return this.enqueue(
      keys.some((key) => unsettling.has(key)),
      async () => {
        const { settings, notes = [] } = await this.check(changes);
        const source = settings.clip === "own" ? this.store.source : undefined;
        const stencil = "mask" in changes ? undefined : this.store.stencil;
        if ("autoplay" in changes) this.store.paused = settings.autoplay === "0";
        const unfit = await this.undoable({ settings, source, stencil, cold: true }, run);
        // A frame or weights left over from another clip are nobody's mistake.
        return [...notes, ...unfit.filter((note) => keys.some((key) => note.includes(`${key}=`)))];
      },
    ).finally(() => this.coming.shift());
  }

  /** A setting as it was last asked for, which Go may not have checked yet. */
  intended(key: string): string {
    return String(this.coming.reduce((value, changes) => changes[key] ?? value, this.store.settings[key] as unknown));
  }

  link(changes: Changes): Promise<string> {
    return this.enqueue(false, async () => (await this.check(changes)).link);
  }

  /** Settings that were chosen for one tensor mean nothing for another, so they are reset. */
  load(source: Source, changes: Changes): Promise<string[]> {
    return this.enqueue(true, async () => {
      const { settings, notes = [] } = await this.check({ ...paperSettings, frame: 0, play: 0, ...changes });
      const unfit = await this.install({ settings: { ...settings, clip: "own" }, source });
      this.history.restart(settings.mask, undefined);
      this.store.emit("scene");
      return [...notes, ...unfit];
    });
  }

  setStencil(stencil: Stencil): Promise<unknown> {
    return this.enqueue(true, () => this.undoable({ ...this.withMask({ mask: "none", stencil }), cold: true }));
  }

  /** Each call carries the whole drag, so one that is lost or skipped does no harm. No points cancel it. */
  paint(gesture: Gesture): Promise<unknown> {
    return this.enqueue(true, async () => {
      gesture.mask ??= this.store.settings.mask;
      const mask = await this.referee.call<string>("scene.paint", gesture);
      await this.undoable(this.withMask({ mask, stencil: this.store.stencil }), gesture);
    });
  }

  travel(direction: "undo" | "redo"): Promise<unknown> {
    let state: MaskState | undefined;
    return this.enqueue(true, async () => {
      state ??= this.history[direction](this.maskState());
      if (state) await this.install(this.withMask(state));
    });
  }

  /** Gives a new referee what the last one had. */
  restore(): Promise<unknown> {
    return this.enqueue(true, async () => {
      if (!this.referee.loaded) await this.install(this.withMask(this.maskState()));
    });
  }

  private check(changes: Changes): Promise<Checked> {
    return this.referee.call<Checked>("scene.change", { settings: this.store.settings, changes: asText(changes) });
  }

  private maskState(): MaskState {
    return { mask: this.store.settings.mask, stencil: this.store.stencil };
  }

  private withMask({ mask, stencil }: MaskState): Target {
    return { settings: { ...this.store.settings, mask }, source: this.store.source, stencil };
  }

  private undoable(target: Target, run?: object): Promise<string[]> {
    const before = this.maskState();
    return this.install(target, () => this.history.record(before, this.maskState(), run));
  }

  /** Resolves to a note for each value that does not suit the tensor. */
  private async install(target: Target, installed = () => {}): Promise<string[]> {
    const { store, referee } = this;
    const { settings, source } = target;
    const sameClip = source || (settings.clip === store.settings.clip && settings.size === store.settings.size);
    if (store.subject && referee.loaded && source === store.source && sameClip) {
      return this.arrange(target, store.subject, installed);
    }
    const asset = source ? undefined : clips.find((clip) => clip.name === settings.clip)?.asset;
    const content = source ?? (asset ? await assetBytes(asset) : undefined);
    return referee.replace(settings, content, (subject) => this.arrange(target, subject, installed));
  }

  private async arrange(target: Target, subject: Loaded, installed: () => void): Promise<string[]> {
    const { store, referee } = this;
    const { source, stencil } = target;
    const replaced = subject !== store.subject;
    if (replaced || stencil !== store.stencil) {
      await referee.call("referee.stencil", stencil?.shape ?? null, { blobs: { hidden: stencil?.hidden } });
    }
    type Arranged = Checked & Pick<Store, "hidden" | "meanFill">;
    const { notes = [], ...arranged } = await referee.call<Arranged>("referee.arrange", target.settings);
    const masked = stencil !== store.stencil || arranged.settings.mask !== store.settings.mask;
    if (replaced || masked) store.revision++;
    if (replaced || target.restart || (masked && target.cold)) store.run++;
    Object.assign(store, arranged, { subject, source, stencil });
    referee.loaded = true;
    installed();
    store.emit("scene");
    return notes;
  }

  /** Runs a change after those before it, and once more if the referee died under it. */
  private enqueue<T>(unsettles: boolean, change: () => Promise<T>): Promise<T> {
    if (unsettles) this.store.pending++;
    const done = this.queue
      .then(change)
      .catch((error) => (error instanceof WorkerLost ? change() : Promise.reject(error)))
      .finally(() => {
        if (unsettles && --this.store.pending === 0) this.store.emit("result");
      });
    this.queue = done.catch(() => {});
    return done;
  }
}
