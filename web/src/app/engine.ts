import { messageOf } from "../dom";
import { Stage } from "../stage/stage";
import { Baselines } from "./baselines";
import { Keeper } from "./keeper";
import { Lane } from "./lane";
import { note, sentence } from "./notes";
import { newestOnly, sleep } from "./pace";
import { type Drawn, Referee, unlessStale } from "./referee";
import { Store } from "./store";
import { members, panelsOf } from "./table";
import { type Changes, type Method, methods, type Settings } from "./types";

/** Milliseconds between redraws of the panels, and of the film strip. Drawing more often only slows the solvers. */
const frameInterval = 30;
const stripInterval = 250;

/** Adds a listener for new figures, which come at most ten times a second. */
export type OnFigures = (listener: () => void) => () => void;

/** The parts that compute, joined up: the controls and window.lacuna are two ways to drive it. */
export class Engine {
  readonly store: Store;
  readonly referee: Referee;
  readonly keeper: Keeper;
  readonly lanes: Record<Method, Lane>;
  readonly baselines: Baselines;
  readonly stage = new Stage();
  private readonly stale = new Set<string>();
  private drawn = { panels: "", masked: "", strip: -1 };

  constructor(settings: Settings) {
    const store = new Store(settings);
    const referee = new Referee(store);
    const lane = (method: Method) => new Lane(method, store, referee, (urgent) => this.showResult(method, urgent));
    this.store = store;
    this.referee = referee;
    this.keeper = new Keeper(store, referee);
    this.lanes = { trace: lane("trace"), omega: lane("omega") };
    const busy = () => methods.some((method) => this.lanes[method].status === "running");
    this.baselines = new Baselines(store, referee, busy, () => this.redraw("interpolation"));
    store.on("scene", () => this.follow());
  }

  /** Changes settings for a control: notes and failures are shown, not returned. */
  set(changes: Changes, run?: object): Promise<void> {
    return this.attempt(this.keeper.set(changes, run).then((notes) => notes.map((text) => note(text))));
  }

  /** Shows a change's failure, and puts the controls back as they were. */
  attempt(change: Promise<unknown>): Promise<void> {
    return change.then(
      () => {},
      (error) => {
        note(sentence(messageOf(error)));
        this.store.emit("scene");
      },
    );
  }

  /** One iteration of each method; the first of a new run, if both have finished. */
  step(): void {
    this.store.setActivity({ paused: true });
    if (methods.every((method) => ["converged", "limit"].includes(this.lanes[method].status))) this.restart();
    for (const method of methods) this.lanes[method].step();
  }

  restart(): void {
    this.store.run++;
    this.store.emit("scene");
  }

  /** Draws whatever a change of scene has put out of date. */
  private follow(): void {
    const { settings, revision, run, subject } = this.store;
    if (!subject) return;
    const panels = [settings.frame, settings.view, settings.panels, run].join();
    const masked = `${panels} ${revision}`;
    if (panels !== this.drawn.panels) this.redraw(...panelsOf(settings));
    else if (masked !== this.drawn.masked) this.redraw("masked");
    const strip = subject.view[0] > 1 && members("controls", settings).includes("strip") ? revision : -1;
    if (strip !== this.drawn.strip && strip >= 0) this.drawStrip();
    this.drawn = { panels, masked, strip };
  }

  /** The answer to a stroke does not wait for the next redraw. */
  private showResult(method: Method, urgent?: boolean): void {
    if (urgent && panelsOf(this.store.settings).includes(method)) this.draw([method]);
    else this.redraw(method);
  }

  private redraw(...panels: string[]): void {
    for (const panel of panels) this.stale.add(panel);
    this.drawPanels();
  }

  private readonly drawPanels = newestOnly<void>(async () => {
    const panels = panelsOf(this.store.settings).filter((panel) => this.stale.has(panel));
    this.stale.clear();
    if (panels.length) await Promise.all([this.draw(panels), sleep(frameInterval)]);
  });

  private readonly drawStrip = newestOnly<void>(async () => {
    // During a drag the strip waits, so that the referee is free for the stroke.
    if (this.stage.has("strip")) await sleep(stripInterval);
    await this.draw(["strip"]);
  });

  private async draw(panels: string[]): Promise<void> {
    const { frame, view } = this.store.settings;
    const input = { panels, frame: Number(frame), view };
    const reply = await this.referee.ask<Record<string, Drawn>>("referee.draw", input).catch(unlessStale);
    for (const [name, size] of Object.entries(reply?.value ?? {})) {
      if (reply) this.stage.show({ kind: "picture", name, ...size, pixels: reply.blobs[name] });
    }
  }
}
