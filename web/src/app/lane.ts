import { messageOf } from "../dom";
import { type Blobs, GoWorker, WorkerLost } from "../worker/client";
import { newestOnly, Retries, sleep } from "./pace";
import { type Referee, type Score, Stale, unlessStale } from "./referee";
import type { Store } from "./store";
import { settingsOf } from "./table";
import type { Method, MethodReport, Status, Subject } from "./types";

interface Advance {
  status: "running" | "converged" | "limit";
  iteration: number;
  steps: number;
  milliseconds: number;
  spectra: number[];
  warnings?: string[];
}

interface Outcome {
  advance: Advance;
  blobs: Blobs;
  generation: number;
  subject: Subject;
  /** Whether this is the first answer to a change. */
  urgent: boolean;
}

/** What a solver has been given, or should be. */
interface Problem {
  revision: number;
  run: number;
  settings: string;
}

/** Under new settings smoothness works from coarse to fine. For so many iterations the last picture is the better one. */
const coarseIterations = 12;

/** One method's solver, in a worker of its own that is given the known entries and nothing else. */
export class Lane {
  /** The latest figures. They may be for the mask before this one; `report` never is. */
  score: Score = { rmse: null, psnr: null };
  iteration = 0;
  /** RMSE by iteration, since the last change. */
  errors: [number, number][] = [];
  spectra: Float64Array[] = [];
  warnings: string[] = [];
  failure = "";
  private readonly worker: GoWorker;
  private readonly retries = new Retries();
  private wanted?: Problem;
  private given?: Problem;
  /** Rises with each change of problem, so that results for an earlier one are not counted. */
  private generation = 0;
  private scored?: { generation: number; status: Advance["status"] };
  private last?: Advance;
  private owed = 0;
  private busy = false;
  private coarse = false;
  private time = { steps: 0, milliseconds: 0 };

  constructor(
    readonly method: Method,
    private readonly store: Store,
    private readonly referee: Referee,
    private readonly onPicture: (urgent?: boolean) => void,
  ) {
    this.worker = new GoWorker(method);
    this.worker.onLost = (error) => this.recover(error);
    store.on("scene", () => this.follow());
    store.on("activity", () => this.pump());
  }

  get status(): Status {
    if (this.failure) return "failed";
    const status = this.scored?.generation === this.generation ? this.scored.status : "running";
    if (status !== "running") return status;
    if (!this.wanted || (!this.scored && !this.store.awake)) return "idle";
    return this.store.paused || !this.store.awake ? "paused" : "running";
  }

  report(): MethodReport {
    const { pending, paused } = this.store;
    const current = pending === 0 && !this.failure && this.scored?.generation === this.generation;
    return {
      status: pending > 0 && this.wanted ? (paused ? "paused" : "running") : this.status,
      iteration: current ? this.iteration : 0,
      rmse: current ? this.score.rmse : null,
      psnr: current ? this.score.psnr : null,
      msPerIteration: this.time.steps ? this.time.milliseconds / this.time.steps : 0,
    };
  }

  /** Asks for one iteration while paused. */
  step(): void {
    if (this.status === "paused") this.owed++;
    this.pump();
  }

  async read(): Promise<Float64Array<ArrayBuffer>> {
    if (this.failure || !this.given) throw new Error(this.failure || "the solver has no result yet");
    return new Float64Array((await this.worker.call("solver.read")).blobs.wide.buffer);
  }

  private follow(): void {
    const { revision, run, settings, subject } = this.store;
    const next = { revision, run, settings: JSON.stringify(settingsOf(this.method, settings)) };
    if (subject && JSON.stringify(next) !== JSON.stringify(this.wanted)) {
      if (run !== this.wanted?.run) this.forget();
      this.wanted = next;
      this.generation++;
      this.failure = "";
      this.time = { steps: 0, milliseconds: 0 };
    }
    this.pump();
  }

  private forget(): void {
    Object.assign(this, {
      score: { rmse: null, psnr: null },
      iteration: 0,
      errors: [],
      spectra: [],
      warnings: [],
      owed: 0,
    });
  }

  private async pump(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    while (this.store.awake && this.store.subject && this.wanted && this.referee.loaded && !this.failure) {
      const moving = this.last?.status === "running" && (!this.store.paused || this.owed > 0);
      if (this.given === this.wanted && !moving) break;
      const { generation } = this;
      try {
        await this.advance(this.wanted, this.store.subject);
      } catch (error) {
        this.given = undefined;
        const mends = error instanceof Stale || error instanceof WorkerLost;
        if (!mends && generation === this.generation) this.fail(messageOf(error));
      }
    }
    this.busy = false;
  }

  private async advance(problem: Problem, subject: Subject): Promise<void> {
    const { generation, given, method, store, time } = this;
    const posed = problem !== given;
    const cold = problem.run !== given?.run;
    const stale = cold || problem.revision !== given?.revision;
    const news = stale ? await this.referee.ask<number>("referee.news", { reader: method, afresh: cold }) : undefined;
    // A fresh start is shown before its first step. Late steps change little, and go in batches.
    let steps = posed ? Number(!cold) : 1 + Math.floor((this.last?.iteration ?? 0) / 20);
    if (store.paused) steps = Math.min(this.owed, steps, 1);
    this.owed = store.paused ? Math.max(this.owed - steps, 0) : 0;
    const settings = posed ? JSON.parse(problem.settings) : null;
    const { shape, kind } = subject;
    const order = { method, shape, settings, cold, first: news?.value, steps, wide: kind === "data" };
    const options = { blobs: news?.blobs, transfer: true, patience: patience(shape) };
    const { value: advance, blobs } = await this.worker.call<Advance>("solver.advance", order, options);
    this.given = problem;
    this.last = advance;
    time.steps += advance.steps;
    time.milliseconds += advance.steps ? advance.milliseconds : 0;
    if (posed) this.warnings = advance.warnings ?? [];
    if (posed) this.coarse = !stale && /[1-9]/.test(settings.smooth);
    if (this.coarse && !store.paused && advance.status === "running" && advance.iteration < coarseIterations) return;
    const urgent = posed && !cold;
    const judged = this.judge({ advance, blobs, generation, subject, urgent });
    // With few cores, going straight on would keep the answer to a stroke off the screen.
    if (urgent) await Promise.all([judged, sleep(30)]);
  }

  /** During a drag each result is a stroke behind: it is drawn, but its figures are left out. */
  private readonly judge = newestOnly(async ({ advance, blobs, generation, subject, urgent }: Outcome) => {
    if (subject !== this.store.subject) return;
    const { spectra, ...estimate } = blobs;
    const options = { blobs: estimate, transfer: true };
    const scoring = this.referee.ask<Score>("referee.score", this.method, options).catch(unlessStale);
    this.onPicture(urgent); // the referee takes calls in order, so it draws this estimate
    const reply = await scoring;
    if (!reply || generation !== this.generation || this.failure) return;
    if (this.scored?.generation !== generation) this.errors = [];
    if (reply.value.rmse !== null) this.errors.push([advance.iteration, reply.value.rmse]);
    // A very long run keeps every other point, so that its chart stays cheap.
    if (this.errors.length > 1000) this.errors = this.errors.filter((_, i) => i % 2 === 0);
    const values = new Float64Array(spectra.buffer);
    let end = 0;
    this.spectra = advance.spectra.map((length) => {
      end += length;
      return values.subarray(end - length, end);
    });
    this.score = reply.value;
    this.iteration = advance.iteration;
    this.scored = { generation, status: advance.status };
    this.store.emit("result");
  });

  private recover(error: WorkerLost): void {
    this.given = undefined;
    this.generation++;
    if (this.retries.allowed()) this.pump();
    else
      this.fail(`${error.message}, several times over. Choose a smaller size or close other tabs, then press Restart`);
  }

  private fail(message: string): void {
    this.forget();
    this.failure = message;
    this.generation++;
    this.retries.reset();
    this.referee.ask("referee.score", this.method).then(() => this.onPicture(), unlessStale);
    this.store.emit("result");
  }
}

/** Milliseconds after which a silent solver is taken for dead: an iteration's flops at a hundredth of the usual speed. */
function patience(shape: number[]): number {
  const entries = shape.reduce((a, b) => a * b);
  const sides = shape.map((length) => Math.min(length, entries / length));
  const flops = sides.reduce((sum, side) => sum + 3 * entries * side + 30 * side ** 3, 0);
  return 10_000 + flops / 100_000;
}
