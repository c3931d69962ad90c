/** Runs the tuner for one method, in a worker of its own, and turns its choice into settings. */

import { solverKeys } from "../app/table";

import { type App, type Changes, type Method, methods, type Subject } from "../app/types";
import { GoWorker } from "../worker/client";

/** What wasm/solver/tune.go reports. Errors are on held-out entries, in the data's units. */
export interface Finding {
  share: number;
  trials: number;
  heldOut: number;
  rmse: number;
  untuned: number;
  /** The settings that differ from the paper's. */
  choice: Record<string, string>;
}

const tunable = ["gamma", "alpha-scale", "offset", "weights", "smooth"];

const keysOf = (method: Method) => tunable.filter((key) => method === "omega" || key !== "alpha-scale");

export type Findings = Partial<Record<Method, Finding>>;

/** The changes that give each method its choice. Shared settings are cleared, as they would show through. */
export function changesFor(findings: Findings): Changes {
  const own = (method: Method) =>
    keysOf(method).map((key) => [`${method}.${key}`, findings[method]?.choice[key] ?? null]);
  return Object.fromEntries([...[...tunable, "alpha"].map((key) => [key, null]), ...methods.flatMap(own)]);
}

/** A text that changes whenever a setting of the solvers does. */
export function tunableState(app: App): string {
  return solverKeys.map((key) => app.settings[key]).join("&");
}

export interface Search {
  method: Method;
  subject: Subject;
  /** NaN where hidden: the tuner sees nothing else. */
  known: Float64Array;
  signal: AbortSignal;
  onFinding(finding: Finding): void;
}

/** Resolves when the search has ended or was stopped. Stopping ends the worker, so it is immediate. */
export async function search(app: App, { method, subject, known, signal, onFinding }: Search): Promise<void> {
  if (signal.aborted) return;
  const worker = new GoWorker(`tune ${method}`);
  signal.addEventListener("abort", () => worker.close());
  try {
    const request = { method, shape: subject.shape, ordered: subject.ordered, settings: app.settings };
    const options = { blobs: { values: known }, onProgress: onFinding };
    onFinding((await worker.call<Finding, Finding>("tune", request, options)).value);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    worker.close();
  }
}
