import { clips } from "go:clips";
import { assetBytes } from "../../assets";
import { GoWorker, WorkerLost } from "../../worker/client";

/** Puts a question to internal/lesson. If it names a clip, that clip's file is sent first. */
export type Ask = <Answer>(job: string, question: { clip?: string; [key: string]: unknown }) => Promise<Answer>;

/** One thing for each method. */
export interface Both<T> {
  trace: T;
  omega: T;
}

export const methods = ["trace", "omega"] as const;
export const names: Both<string> = { trace: "Trace norm", omega: "ω**" };

/** A lesson's worker. It is asked nothing while the lesson is out of sight. */
export class Lab {
  private readonly worker = new GoWorker("lesson");
  private readonly loaded = new Set<string>();
  private readonly observer: IntersectionObserver;
  private readonly closing = new AbortController();
  private onScreen = false;
  private sleepers: (() => void)[] = [];

  constructor(lesson: Element) {
    this.worker.onLost = () => this.loaded.clear();
    this.observer = new IntersectionObserver((entries) => {
      this.onScreen = entries.at(-1)?.isIntersecting ?? false;
      this.wake();
    });
    this.observer.observe(lesson);
    document.addEventListener("visibilitychange", () => this.wake(), { signal: this.closing.signal });
  }

  readonly ask: Ask = async <Answer>(job: string, question: { clip?: string }) => {
    while (!this.onScreen || document.hidden) await new Promise<void>((wake) => this.sleepers.push(wake));
    // An answer depends on its question alone, so a fresh worker can take over from a lost one.
    return this.send<Answer>(job, question).catch((error) => {
      if (error instanceof WorkerLost) return this.send<Answer>(job, question);
      throw error;
    });
  };

  close(): void {
    this.closing.abort();
    this.observer.disconnect();
    this.worker.close();
  }

  private async send<Answer>(job: string, question: { clip?: string }): Promise<Answer> {
    const clip = clips.find(({ name }) => name === question.clip);
    if (clip?.asset && !this.loaded.has(clip.name)) {
      await this.call("load", clip.name, { file: await assetBytes(clip.asset) });
      this.loaded.add(clip.name);
    }
    return this.call<Answer>(job, question);
  }

  private async call<Answer>(job: string, input: unknown, blobs?: Record<string, Uint8Array>): Promise<Answer> {
    this.closing.signal.throwIfAborted(); // a call would start the worker again
    return (await this.worker.call<Answer>(`lesson.${job}`, input, { blobs })).value;
  }

  private wake(): void {
    for (const wake of this.sleepers.splice(0)) wake();
  }
}
