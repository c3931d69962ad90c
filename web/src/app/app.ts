import { attachCharts } from "../charts/live";
import { attachControls } from "../controls";
import { byID } from "../dom";
import { attachPanels, paintBox } from "../stage/panels";
import { followAddress, isLesson } from "./address";
import { Engine } from "./engine";
import { Launcher } from "./launch";
import { announce, clearNotes, note } from "./notes";
import { throttled } from "./pace";
import type { Drawn } from "./referee";
import { glance } from "./table";
import type { App, Report, Source, Stencil } from "./types";

/** What the page opens with. */
export interface Opening {
  fragment: string;
  source?: Source;
  stencil?: Stencil;
}

export interface Demo extends App {
  /** Loads the programs and opens the first scene. Later calls do nothing. */
  start(): void;
  /** Resolves `ready` without starting, for a page that shows something else. */
  settle(): void;
}

declare global {
  interface Window {
    lacuna: Pick<App, "ready" | "set" | "report">;
  }
}

/**
 * Builds the demo, laid out for the link `fragment`, and sets window.lacuna.
 * Nothing is loaded until `start`, which asks `opening` for the first scene.
 */
export function createApp(fragment: string, opening: () => Promise<Opening>): Demo {
  const engine = new Engine(glance(fragment));
  const { store, keeper, referee, lanes } = engine;
  const figures = new Set<() => void>();
  const tell = throttled(100, () => {
    for (const listener of figures) listener();
  });
  for (const event of ["scene", "activity", "result"] as const) store.on(event, tell);
  const onFigures = (listener: () => void) => {
    figures.add(listener);
    return () => void figures.delete(listener);
  };

  attachControls(engine, onFigures);
  attachPanels(engine, onFigures);
  const charts = attachCharts(engine, onFigures);
  byID("app").hidden = false;
  const launcher = new Launcher(engine);

  const ready = deferred();
  const opened = deferred();
  const shown = (notes: string[]) => {
    for (const text of notes) note(text);
    return notes;
  };
  /** Holds a request back until there is a scene for it to work on. */
  const afterOpening =
    <A extends unknown[], R>(task: (...args: A) => Promise<R>) =>
    (...args: A): Promise<R> => {
      if (store.subject) return task(...args);
      demo.start();
      return opened.promise.then(() => task(...args));
    };
  let started = false;

  const demo: Demo = {
    ready: ready.promise,
    get settings() {
      return store.settings;
    },
    get subject() {
      return store.subject;
    },
    get source() {
      return store.source;
    },
    get stencil() {
      return store.stencil;
    },
    charts,
    start() {
      if (started) return;
      started = true;
      followAddress(store, (link) => engine.attempt(demo.open(link)));
      const open = async () => {
        const first = await opening();
        shown(await keeper.open(isLesson(first.fragment) ? "" : first.fragment, first));
        opened.resolve();
      };
      launcher.start(open).then(ready.resolve, (error) => {
        ready.reject(error);
        opened.reject(error);
      });
    },
    settle: ready.resolve,
    set: afterOpening(async (changes) => {
      if (typeof changes !== "object" || changes === null) throw new TypeError("set takes an object of settings");
      return shown(await keeper.set(changes));
    }),
    open: afterOpening((link) => {
      clearNotes();
      return keeper.open(link).then(shown);
    }),
    link: afterOpening((changes = {}) => keeper.link(changes)),
    load: afterOpening(async (source, changes = {}) => void shown(await keeper.load(source, changes))),
    setStencil: afterOpening(async (stencil) => void (await keeper.setStencil(stencil))),
    report: () => report(engine),
    on: (topic, listener) => (topic === "scene" ? store.on("scene", listener) : onFigures(listener)),
    read: afterOpening((panel) => (panel === "trace" || panel === "omega" ? lanes[panel].read() : referee.read(panel))),
    picture: afterOpening(async (panel, frame) => {
      const { value, blobs } = await referee.ask<Record<string, Drawn>>("referee.draw", { panels: [panel], frame });
      return new ImageData(new Uint8ClampedArray(blobs[panel].buffer), value[panel].width);
    }),
    run: () => store.setActivity({ paused: false }),
    pause: () => store.setActivity({ paused: true }),
    step: () => engine.step(),
    restart: () => engine.restart(),
    note,
    announce,
  };
  window.lacuna = { ready: demo.ready, set: demo.set, report: demo.report };
  return demo;
}

function report({ store, lanes, baselines }: Engine): Report {
  const settled = store.pending === 0;
  return {
    shape: [...(store.subject?.shape ?? [])],
    hidden: store.hidden,
    frame: Number(store.settings.frame),
    kernel: store.subject?.kernel ?? "",
    paint: paintBox(),
    methods: { trace: lanes.trace.report(), omega: lanes.omega.report() },
    baselines: { mean: settled ? store.meanFill : null, interpolation: settled ? baselines.interpolation.rmse : null },
  };
}

function deferred() {
  let resolve = () => {};
  let reject = (_: unknown) => {};
  const promise = new Promise<void>((yes, no) => {
    resolve = yes;
    reject = no;
  });
  // The page shows its own failure, so it is no fault if nobody waits for this.
  promise.catch(() => {});
  return { promise, resolve, reject };
}
