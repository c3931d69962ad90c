/** Controls that follow from a row of the settings table. */
import type { Engine } from "../app/engine";
import { newestOnly } from "../app/pace";
import { setting } from "../app/table";
import type { Changes } from "../app/types";
import { html } from "../dom";

let lastID = 0;
export const freshID = () => `control-${++lastID}`;

export function labelled(text: string, control: HTMLElement, hint?: string): HTMLElement {
  control.id ||= freshID();
  return html("span", { class: "field", title: hint }, html("label", { for: control.id }, text), control);
}

/** A menu of a setting's choices. */
export function menu(engine: Engine, key: string): HTMLSelectElement {
  const options = (setting(key).choices ?? []).map(({ value, label }) => html("option", { value }, label));
  const select = html("select", { name: key }, ...options);
  select.addEventListener("change", () => engine.set({ [key]: select.value }));
  engine.store.watch(() => {
    select.value = engine.store.settings[key];
  });
  return select;
}

/** A row of radio buttons that look like one switch. */
export function segments(
  label: string,
  choices: { value: string; label: string }[],
  onChoose: (value: string) => void,
): { element: HTMLElement; show(value: string): void } {
  const name = freshID();
  const radios = choices.map(({ value }) => html("input", { type: "radio", name, value }));
  for (const radio of radios) radio.addEventListener("change", () => onChoose(radio.value));
  const options = choices.map((choice, i) => html("label", {}, radios[i], html("span", {}, choice.label)));
  return {
    element: html("div", { class: "segments", role: "radiogroup", "aria-label": label }, ...options),
    show(value) {
      for (const radio of radios) radio.checked = radio.value === value;
    },
  };
}

export function settingSegments(engine: Engine, key: string): HTMLElement {
  const { label, choices = [], help } = setting(key);
  const { element, show } = segments(label, choices, (value) => engine.set({ [key]: value }));
  element.title = help;
  engine.store.watch(() => show(engine.store.settings[key]));
  return element;
}

/**
 * A slider over a list of stops. While it is being moved it sends only its newest value, as one
 * step to undo, and does not jump back to values that are still on their way.
 */
export function slider(
  engine: Engine,
  stops: number[],
  changeTo: (value: number) => Changes,
): { input: HTMLInputElement; show(value: number, spoken?: string): void } {
  const input = html("input", { type: "range", min: 0, max: stops.length - 1, step: 1 });
  let run = {};
  let asked = 0;
  let answered = 0;
  const send = newestOnly<[number, number, object]>(async ([value, ticket, itsRun]) => {
    await engine.set(changeTo(value), itsRun);
    answered = ticket;
  });
  input.addEventListener("input", () => send([stops[input.valueAsNumber], ++asked, run]));
  input.addEventListener("change", () => {
    run = {};
  });
  return {
    input,
    show(value, spoken = String(value)) {
      input.setAttribute("aria-valuetext", spoken);
      if (asked !== answered) return;
      const distances = stops.map((stop) => Math.abs(stop - value));
      input.valueAsNumber = distances.indexOf(Math.min(...distances));
    },
  };
}

/** Round numbers from 10^from to 10^to, evenly spread on a log scale. */
export function decades(from: number, to: number): number[] {
  const stops = [];
  for (let power = from; power < to; power++) stops.push(...[1, 2, 3, 5].map((digit) => Number(`${digit}e${power}`)));
  return [...stops, Number(`1e${to}`)];
}

/** Dims a button that would do nothing. It keeps the focus, which a disabled one would drop. */
export function enable(button: HTMLElement, enabled: boolean): void {
  if (button.ariaDisabled !== String(!enabled)) button.setAttribute("aria-disabled", String(!enabled));
}
