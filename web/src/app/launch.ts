import { clips } from "go:clips";
import { assetBytes, assetSize, wasmModule } from "../assets";
import { byID, messageOf } from "../dom";
import type { Engine } from "./engine";
import { sentence } from "./notes";
import { Retries } from "./pace";
import { panelsOf } from "./table";

/** A module whose one function splats a vector: it is valid only where WebAssembly has SIMD. */
const simdProbe = Uint8Array.of(
  ...[0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11],
);

const upToDate = "Use a current Chrome, Edge or Firefox, or Safari 16.4 or later.";

/** Brings the engine up and keeps it up: loads it, wakes it while the demo is on screen, and mends or reports a loss. */
export class Launcher {
  private readonly loaded = new Map<string, number>();
  private readonly retries = new Retries();
  private readonly sighted: Promise<void>;
  private inView = false;
  private staging?: Promise<void>;
  private failure?: Error;
  private again = () => {};

  constructor(private readonly engine: Engine) {
    this.sighted = new Promise((resolve) => {
      new IntersectionObserver((entries) => {
        this.inView = entries.at(-1)?.isIntersecting ?? false;
        resolve();
        this.follow();
      }).observe(byID("demo"));
      // A browser tells a page nothing while it is not rendering it.
      setTimeout(resolve, 1000);
    });
    document.addEventListener("visibilitychange", () => this.follow());
    engine.store.on("scene", () => this.follow());
    engine.stage.onLost = (cause) => {
      this.staging = undefined;
      if (!this.retries.allowed())
        this.fail(
          `The pictures stopped several times over (${cause}). Close other tabs that use graphics, then try again.`,
        );
      this.follow();
    };
    engine.referee.worker.onLost = (error) => {
      engine.referee.loaded = false;
      if (engine.store.subject && this.retries.allowed()) this.restore();
      else if (engine.store.subject)
        this.fail(`${sentence(error.message)} Close other tabs to free memory, then try again. Your strokes are kept.`);
    };
    byID("retry").addEventListener("click", () => {
      this.failure = undefined;
      this.retries.reset();
      if (engine.store.subject) this.restore();
      else this.again();
      this.follow();
    });
  }

  /** Loads the programs and calls `open` for the first scene. Resolves once that is on screen, if it is in view. */
  async start(open: () => Promise<unknown>): Promise<void> {
    this.again = () => void this.start(open).catch(() => {});
    try {
      if (typeof WebAssembly === "undefined") throw new Error(`WebAssembly is switched off or missing. ${upToDate}`);
      if (!WebAssembly.validate(simdProbe)) throw new Error(`This browser's WebAssembly has no SIMD. ${upToDate}`);
      const clip = clips.find(({ name }) => name === this.engine.store.settings.clip)?.asset;
      // The link may yet turn out to name another clip; the keeper reports a failure of the one that counts.
      if (clip) assetBytes(clip, this.progressOf(clip)).catch(() => {});
      const solver = wasmModule("solver.wasm", this.progressOf("solver.wasm"));
      this.follow();
      await solver.then(open).catch((error) => {
        const blocked = this.loaded.get("solver.wasm") === assetSize("solver.wasm") && /worker/i.test(messageOf(error));
        throw blocked
          ? new Error(
              `${sentence(messageOf(error))} The site that shows this page must allow blob: workers; else open it in a tab of its own.`,
            )
          : error;
      });
      await this.sighted;
      await this.staging;
    } catch (error) {
      this.fail(sentence(messageOf(error)));
    }
    if (this.failure) throw this.failure;
  }

  private restore(): void {
    this.engine.keeper.restore().catch((error) => this.fail(sentence(messageOf(error))));
  }

  private follow(): void {
    const { store, stage } = this.engine;
    const visible = this.inView && !document.hidden && !this.failure && this.loaded.size > 0;
    const pictured = panelsOf(store.settings).length > 0;
    if (visible && pictured) {
      this.staging ??= stage.start(this.progressOf("stage.wasm")).then(
        () => this.follow(),
        (error) => {
          this.staging = undefined;
          this.fail(sentence(messageOf(error)));
        },
      );
    }
    const live = store.subject !== undefined && (stage.up || !pictured);
    byID("demo").dataset.state = this.failure ? "failed" : live ? "live" : "loading";
    byID("failure").hidden = !this.failure;
    if (store.awake !== (visible && live)) store.setActivity({ awake: visible && live });
  }

  private fail(message: string): void {
    this.failure ??= new Error(message);
    byID("failure-text").textContent = this.failure.message;
    this.follow();
  }

  /** One bar covers all downloads. It counts the stage from the start, so that it never runs backwards. */
  private progressOf(name: string): (loaded: number) => void {
    const report = (loaded: number) => {
      this.loaded.set(name, loaded);
      const bar = byID<HTMLProgressElement>("progress");
      bar.max = [...new Set(["stage.wasm", "solver.wasm", ...this.loaded.keys()])].reduce(
        (sum, asset) => sum + assetSize(asset),
        0,
      );
      bar.value = [...this.loaded.values()].reduce((a, b) => a + b);
    };
    report(this.loaded.get(name) ?? 0);
    return report;
  }
}
