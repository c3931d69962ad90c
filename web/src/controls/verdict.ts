import type { Engine, OnFigures } from "../app/engine";
import { announce, sentence } from "../app/notes";
import type { Store } from "../app/store";
import { members } from "../app/table";
import { methods, titles } from "../app/types";
import { byID, html, setText } from "../dom";
import { count, percent, short, significant } from "../numbers";
import { digitsFor, indexName } from "../stage/readout";

/** Errors closer than this share are called level: stopping a little earlier or later moves them as much. */
const level = 0.005;

/** The sentence that says which method leads, the remarks beneath it, and the colour scales. */
export function attachVerdict(engine: Engine, onFigures: OnFigures): void {
  const { store, lanes } = engine;
  let announced = "";
  onFigures(() => {
    const text = verdict(engine);
    const said = remarks(engine);
    setText(byID("verdict-text"), text);
    setText(byID("remarks"), said);
    byID("why").hidden = !text.includes("leads");
    // Only an outcome is announced, never each iteration.
    const finished =
      store.pending === 0 && methods.every((method) => !["running", "idle"].includes(lanes[method].status));
    if (finished && store.awake && announced !== text + said) announce(`${text} ${said}`);
    if (finished) announced = text + said;
  });
  let drawn: unknown[] = [];
  store.watch(() => {
    const now = [store.subject, store.settings.view];
    if (now.some((part, i) => part !== drawn[i])) byID("scales").replaceChildren(...scales(store));
    drawn = now;
  });
}

function verdict({ store, lanes, baselines }: Engine): string {
  if (!store.subject) return "";
  if (store.hidden === 0) return "Nothing is hidden yet. Drag over the picture, or choose a pattern.";
  if (methods.some((method) => lanes[method].failure)) return "There is nothing to compare.";
  if (store.hidden === store.subject.missing)
    return "The missing entries have no truth to compare with. Hide some known ones to see which method does better.";
  const [trace, omega] = [lanes.trace.score.rmse, lanes.omega.score.rmse];
  if (trace === null || omega === null) return "";
  if (store.paused && lanes.trace.iteration + lanes.omega.iteration === 0)
    return "Press Run or Step to fill in what is hidden.";
  const [best, worst] = [Math.min(trace, omega), Math.max(trace, omega)];
  const pair = `${significant(best)} against ${significant(worst)}`;
  const soFar = methods.some((method) => ["running", "paused"].includes(lanes[method].status)) ? " so far" : "";
  const lead =
    worst - best <= level * worst
      ? `The two methods are level${soFar}, with an error of ${significant(best)}.`
      : `${omega < trace ? "ω**" : "The trace norm"} leads${soFar}: its error is ${percent(1 - best / worst)} lower (${pair}).`;
  const plain = baselines.interpolation.rmse;
  if (plain === null || plain >= (1 - level) * best) return lead;
  return `${lead} Plain interpolation beats both (${significant(plain)}).`;
}

function remarks({ store, lanes, baselines }: Engine): string {
  const said = new Set<string>();
  const alike = lanes.trace.failure === lanes.omega.failure;
  for (const method of methods) {
    const { failure, warnings } = lanes[method];
    if (failure) said.add((alike ? "" : `${titles[method]}: `) + sentence(failure));
    for (const warning of warnings) said.add(sentence(inPageTerms(warning, store)));
  }
  const missing = store.subject?.missing;
  if (missing)
    said.add(
      `${count(missing)} ${missing === 1 ? "entry is" : "entries are"} missing in the file: hidden with no truth, and so left out of the error.`,
    );
  if (baselines.failure && store.settings.panels.includes("interpolation"))
    said.add(`Interpolation: ${sentence(baselines.failure)}`);
  if (said.size > 0 || !store.subject || !members("controls", store.settings).includes("figures"))
    return [...said].join(" ");
  const unit = store.subject.kind === "picture" ? "in levels of 0–255" : "in the data's units";
  const [trace, omega] = methods.map((method) => lanes[method].score.painted);
  if (typeof trace === "number" && typeof omega === "number") {
    return `Inside your strokes alone, the error is ${significant(trace)} for the trace norm and ${significant(omega)} for ω**, ${unit}.`;
  }
  return `RMSE is the typical error of a hidden entry, ${unit}: lower is better. PSNR is the same in decibels: higher is better.`;
}

/** The solver counts slices and modes from 0. The page counts from 1, and has names for them. */
function inPageTerms(warning: string, store: Store): string {
  const slices = /slices? ([\d, ]+)( and \d+ more)? of mode (\d+) \(counting from 0\)/;
  return warning.replace(slices, (_, list: string, more = "", mode: string) => {
    const name = (index: string) =>
      store.subject?.kind === "picture"
        ? `${["frame", "row", "column", "colour"][Number(mode)]} ${Number(index) + 1}`
        : indexName(store, Number(mode), Number(index));
    return list.split(", ").map(name).join(", ") + more;
  });
}

function scales({ subject, settings }: Store): HTMLElement[] {
  if (!subject) return [];
  const { kind, low, high, unit, errorReach } = subject;
  const bar = (name: string, stops: number[][], from: string, to: string) => {
    const ramp = html("span", { class: "ramp" });
    ramp.style.background = `linear-gradient(to right, ${stops.map((stop) => `rgb(${stop.join(" ")})`).join()})`;
    return html("span", { class: "scale" }, html("b", {}, name), from, ramp, to);
  };
  const value = (v: number) => short(v, digitsFor(subject));
  const worst =
    kind === "picture" ? `${Math.round(255 * errorReach)} of 255` : `${short(errorReach * (high - low || 1))} ${unit}`;
  return [
    ...(kind === "data" ? [bar("Value", subject.heat, value(low), `${value(high)} ${unit}`)] : []),
    ...(settings.view === "error" ? [bar("Error", subject.glow, "0", `${worst} or more`)] : []),
  ];
}
