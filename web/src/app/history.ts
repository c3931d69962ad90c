import type { Stencil } from "./types";

export interface MaskState {
  mask: string;
  stencil?: Stencil;
}

const same = (a: MaskState, b: MaskState) => a.mask === b.mask && a.stencil === b.stencil;

/** The masks that undo and redo lead to. */
export class History {
  past: MaskState[] = [];
  future: MaskState[] = [];
  private run?: object;

  /** Starts from a link's mask, whose edits can then be undone one by one. */
  restart(mask: string, stencil: Stencil | undefined): void {
    const edits = mask === "none" ? [] : mask.split(",");
    this.past = edits.map((_, n) => ({ mask: edits.slice(0, n).join(",") || "none", stencil }));
    this.future = [];
    this.run = undefined;
  }

  /** Successive changes with the same `run` are one step, and none if they end where they began. */
  record(before: MaskState, after: MaskState, run?: object): void {
    if (same(before, after)) return;
    const start = (run && run === this.run && this.past.pop()) || before;
    const moved = !same(start, after);
    if (moved) this.past.push(start);
    this.future = [];
    this.run = moved ? run : undefined;
  }

  undo(now: MaskState): MaskState | undefined {
    return this.move(this.past, this.future, now);
  }

  redo(now: MaskState): MaskState | undefined {
    return this.move(this.future, this.past, now);
  }

  private move(from: MaskState[], to: MaskState[], now: MaskState): MaskState | undefined {
    const state = from.pop();
    if (state) to.push(now);
    this.run = undefined;
    return state;
  }
}
