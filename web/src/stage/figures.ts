import type { Engine } from "../app/engine";
import type { Score } from "../app/referee";
import type { Store } from "../app/store";
import { type Panel, type Status, titles } from "../app/types";
import { count, percent, significant } from "../numbers";

/** A panel's title, and two lines beneath it, each with a left and a right part. */
interface Figures {
  title: string;
  lines: [string, string][];
}

const statusWords: Record<Status, string> = {
  idle: "waiting",
  running: "solving",
  paused: "paused",
  converged: "converged",
  limit: "at the limit",
  failed: "failed",
};

export function figuresOf(panel: Panel, { store, lanes, baselines }: Engine): Figures {
  const { view } = store.settings;
  const { subject } = store;
  const entries = subject?.shape.reduce((a, b) => a * b) ?? 0;
  const title = view === "error" ? `${titles[panel]}: error` : titles[panel];
  switch (panel) {
    case "original":
      return {
        title: titles.original,
        lines: [
          [subject?.shape.join(" × ") ?? "", ""],
          ["Never shown to a solver", ""],
        ],
      };
    case "masked":
      return {
        title: view === "original" ? titles.original : titles.masked,
        lines: [
          [subject ? `${percent(store.hidden / entries)} hidden` : "", ""],
          [subject ? `${count(store.hidden)} of ${count(entries)} entries` : "", ""],
        ],
      };
    case "interpolation":
      return {
        title,
        lines: [errorLine(baselines.interpolation, store), ["A baseline", baselines.failure && "failed"]],
      };
    default: {
      const { score, iteration, status } = lanes[panel];
      return { title, lines: [errorLine(score, store), [`Iteration ${iteration}`, statusWords[status]]] };
    }
  }
}

function errorLine({ rmse, psnr }: Score, { subject }: Store): [string, string] {
  if (rmse === null) return ["RMSE –", "PSNR –"];
  return [`RMSE ${significant(rmse)} ${subject?.unit ?? ""}`, `PSNR ${psnr?.toFixed(1) ?? "∞"} dB`];
}
