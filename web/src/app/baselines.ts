import { messageOf } from "../dom";
import { GoWorker, WorkerLost } from "../worker/client";
import { type Referee, type Score, Stale, unlessStale } from "./referee";
import type { Store } from "./store";
import { members, panelsOf } from "./table";

/**
 * A slow computation on the side, in a worker of its own. It starts once its input has been still
 * for a while, and is killed if the input changes under it.
 */
class Errand {
  private readonly worker: GoWorker;
  private input: unknown;
  private finished = false;
  private running = false;
  private timer = 0;

  constructor(
    name: string,
    private readonly task: (worker: GoWorker, current: () => boolean) => Promise<void>,
  ) {
    this.worker = new GoWorker(name);
  }

  /** Returns whether the input is new. */
  follow(input: unknown): boolean {
    if (input === this.input) return false;
    clearTimeout(this.timer);
    if (this.running) this.worker.close();
    Object.assign(this, { input, finished: false, running: false, timer: 0 });
    return true;
  }

  start(delay: number): void {
    if (this.finished || this.running || (this.timer && delay)) return;
    clearTimeout(this.timer);
    const { input } = this;
    const current = () => input === this.input;
    this.timer = window.setTimeout(async () => {
      this.running = true;
      await this.task(this.worker, current).catch(unlessStale);
      if (current()) Object.assign(this, { finished: true, running: false });
    }, delay);
  }
}

/** What the methods are compared with: plain interpolation, and the singular values of the truth. */
export class Baselines {
  interpolation: Score = { rmse: null, psnr: null };
  /** Why there is no interpolation, if there will be none. */
  failure = "";
  spectra: number[][] = [];
  private readonly interpolate = new Errand("interpolation", (...args) => this.fill(...args));
  private readonly decompose = new Errand("spectra", (...args) => this.measure(...args));
  private loads = 0;
  private subject: unknown;

  constructor(
    private readonly store: Store,
    private readonly referee: Referee,
    private readonly solversBusy: () => boolean,
    private readonly onPicture: () => void,
  ) {
    for (const event of ["scene", "activity", "result"] as const) store.on(event, () => this.follow());
  }

  private follow(): void {
    const { subject, settings, revision, awake, pending } = this.store;
    if (!subject) return;
    if (subject !== this.subject) this.loads++;
    this.subject = subject;
    if (this.interpolate.follow(revision))
      Object.assign(this, { interpolation: { rmse: null, psnr: null }, failure: "" });
    if (this.decompose.follow(`${this.loads} ${settings.offset}`)) this.spectra = [];
    if (!awake) return;
    const controls = members("controls", settings);
    // The solvers come first: on two cores a third worker slows what the user is watching.
    if (panelsOf(settings).includes("interpolation")) this.interpolate.start(150);
    else if (controls.includes("charts") || controls.includes("figures")) {
      this.interpolate.start(this.solversBusy() || pending > 0 ? 2000 : 0);
    }
    if (controls.includes("charts") && subject.missing === 0) this.decompose.start(300);
  }

  private async fill(worker: GoWorker, current: () => boolean): Promise<void> {
    const { shape = [], ordered = [] } = this.store.subject ?? {};
    try {
      if (!ordered.includes(true)) throw new Error("no mode has an order, so no entry has neighbours");
      const wide = await this.referee.read("masked");
      if (!current()) return;
      const { blobs } = await worker.call(
        "baseline.interpolate",
        { shape, ordered },
        { blobs: { wide }, transfer: true },
      );
      if (!current()) return;
      const { value } = await this.referee.ask<Score>("referee.score", "interpolation", { blobs, transfer: true });
      if (current()) this.interpolation = value;
    } catch (error) {
      if (!current() || error instanceof Stale) return;
      this.failure = error instanceof WorkerLost ? "its worker stopped" : messageOf(error);
      await this.referee.ask("referee.score", "interpolation");
    }
    this.onPicture();
    this.store.emit("result");
  }

  private async measure(worker: GoWorker, current: () => boolean): Promise<void> {
    const input = { shape: this.store.subject?.shape, offset: this.store.settings.offset };
    const wide = await this.referee.read("original");
    if (!current()) return;
    // Without its spectra the truth is only missing from the charts.
    const reply = await worker
      .call<number[][]>("baseline.spectra", input, { blobs: { wide }, transfer: true })
      .catch(() => {});
    if (!current()) return;
    worker.close();
    this.spectra = reply?.value ?? [];
    this.store.emit("result");
  }
}
