import type { Engine } from "../app/engine";
import type { Gesture } from "../app/keeper";
import { sleep } from "../app/pace";
import { byID } from "../dom";
import type { Pointer } from "./protocol";

/** Milliseconds between updates of a drag, in which the solvers have the cores. */
const paintInterval = 30;

const within = (share: number) => Math.min(Math.max(share, 0), 1);

/** What a mouse, a finger, a pen and the keyboard all drive: a place on the picture, and a drag from it. */
export class Brush {
  at: Pointer | null = null;
  onMove = () => {};
  private gesture?: Gesture;
  /** Drags with points that the keeper has not seen. A quick hand can start one before the last is in. */
  private readonly unsent = new Set<Gesture>();
  private sending = false;

  constructor(private readonly engine: Engine) {}

  get down(): boolean {
    return this.gesture !== undefined;
  }

  /** Moves through some places, in shares of the picture, painting if the brush is down. */
  move(panel: string, ...path: [number, number][]): void {
    const { tool } = this.engine.store.settings;
    const points = path.map(([x, y]): [number, number] => [within(x), within(y)]);
    const [x, y] = points[points.length - 1];
    this.point({ panel, x, y, radius: tool === "rectangle" ? 0 : this.radius });
    const { gesture } = this;
    if (!gesture) return;
    const before = gesture.points.length;
    // Points a thousandth apart are one to the mask, so a hand at rest adds nothing.
    for (const point of points.map((place) => this.snapped(place, gesture.kind))) {
      const last = gesture.points[gesture.points.length - 1];
      if (Math.hypot(point[0] - last[0], point[1] - last[1]) >= 0.001) gesture.points.push(point);
    }
    if (gesture.points.length > before) this.send(gesture);
  }

  leave(): void {
    if (!this.down) this.point(null);
  }

  /** Starts a drag where the brush is. `reversed` swaps hiding and revealing. */
  press(reversed = false): void {
    const { settings, subject } = this.engine.store;
    if (!this.at || !subject) return;
    // A quick hand presses before its choice of tool has reached the store.
    const [tool, reach] = ["tool", "reach"].map((key) => this.engine.keeper.intended(key));
    const reveals = (tool === "eraser") !== reversed;
    const kinds = tool === "rectangle" ? (["rect", "erase-rect"] as const) : (["stroke", "erase"] as const);
    const frame = reach === "all" ? -1 : Number(settings.frame);
    if (settings.play === "1" && frame >= 0) this.engine.set({ play: 0, frame });
    const kind = kinds[Number(reveals)];
    this.gesture = { kind, frame, radius: this.radius, points: [this.snapped([this.at.x, this.at.y], kind)] };
    byID("panels").dataset.painted = "";
    this.send(this.gesture);
  }

  release(): void {
    this.gesture = undefined;
  }

  /** Takes back the drag under way. */
  cancel(): void {
    if (!this.gesture) return;
    this.gesture.points = [];
    this.send(this.gesture);
    this.release();
  }

  /** As a share of the longer side. On a heat map the setting is one of the shorter, or a click would hide whole rows. */
  private get radius(): number {
    const { settings, subject } = this.engine.store;
    const sides = subject?.kind === "data" ? subject.view.slice(1, 3) : [1];
    return (Number(settings.brush) * Math.min(...sides)) / Math.max(...sides);
  }

  /** On a heat map a brush goes from the middle of one cell to the next, so that a small one hides just those. */
  private snapped([x, y]: [number, number], kind: Gesture["kind"]): [number, number] {
    const { subject } = this.engine.store;
    if (subject?.kind !== "data" || kind.endsWith("rect")) return [x, y];
    const middle = (share: number, cells: number) => (Math.min(Math.floor(share * cells), cells - 1) + 0.5) / cells;
    return [middle(x, subject.view[2]), middle(y, subject.view[1])];
  }

  private point(at: Pointer | null): void {
    if (JSON.stringify(at) === JSON.stringify(this.at)) return; // a press or a release on the spot needs no frame
    this.at = at;
    this.engine.stage.show({ kind: "pointer", at, painting: this.down });
    this.onMove();
  }

  private async send(gesture: Gesture): Promise<void> {
    this.unsent.add(gesture);
    if (this.sending) return;
    this.sending = true;
    const { store, keeper } = this.engine;
    // The figures are out of date from the first point to the last, not only while one is on its way.
    store.pending++;
    for (const next of this.unsent) {
      this.unsent.delete(next);
      await this.engine.attempt(keeper.paint(next));
      if (this.down) await sleep(paintInterval);
    }
    this.sending = false;
    if (--store.pending === 0) store.emit("result");
  }
}
