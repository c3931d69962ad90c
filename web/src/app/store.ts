import type { Settings, Source, Stencil, Subject } from "./types";

/** A subject, with what the referee says about drawing it. */
export interface Loaded extends Subject {
  kernel: string;
  /** The stops of the colour scales for values and for errors, each red, green and blue. */
  heat: number[][];
  glow: number[][];
  /** The error at the top of its scale, as a share of high − low. */
  errorReach: number;
}

/** "scene": the settings, mask or subject. "activity": paused or awake. "result": a solver or baseline has news. */
type Event = "scene" | "activity" | "result";

/** The page's state. The workers and the stage hold only what can be made again from it. */
export class Store {
  subject?: Loaded;
  source?: Source;
  stencil?: Stencil;
  link = "";
  hidden = 0;
  meanFill: number | null = null;
  /** Rises whenever the known entries change. */
  revision = 0;
  /** Rises whenever the solvers should start afresh instead of from their last estimate. */
  run = 0;
  /** The number of changes on their way that will make the present figures wrong. */
  pending = 0;
  paused = false;
  /** Whether the demo is on screen and can draw. Nothing is computed while it is not. */
  awake = false;
  private readonly listeners = {
    scene: new Set<() => void>(),
    activity: new Set<() => void>(),
    result: new Set<() => void>(),
  };

  constructor(public settings: Settings) {}

  on(event: Event, listener: () => void): () => void {
    this.listeners[event].add(listener);
    return () => this.listeners[event].delete(listener);
  }

  /** Calls `listener` now and after each change of scene. */
  watch(listener: () => void): void {
    this.on("scene", listener);
    listener();
  }

  emit(event: Event): void {
    for (const listener of this.listeners[event]) listener();
  }

  setActivity(activity: Partial<Pick<Store, "paused" | "awake">>): void {
    Object.assign(this, activity);
    this.emit("activity");
  }
}
