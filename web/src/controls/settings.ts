import { clips } from "go:clips";
import type { Engine } from "../app/engine";
import type { Store } from "../app/store";
import { defaults, panelsOf, paperSettings, setting, solverKeys } from "../app/table";
import { type Changes, methods, titles } from "../app/types";
import { button, byID, type Child, html, setText } from "../dom";
import { short } from "../numbers";
import { repattern } from "./scene";
import { decades, enable, freshID, labelled, menu, segments, slider } from "./widgets";

const gammas = [0, ...decades(-3, 4)];
const alphaScales = [0.8, 0.9, 1, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3, 1.35, 1.4, 1.5, 1.7, 2, 2.5, 3, 4, 5, 7, 10, 20, 50];
const strengths: Record<string, number[]> = { weights: [0, ...decades(-2, 2)], smooth: [0, ...decades(-2, 3)] };

/** What a picture's modes are called, for each list. */
const plainWords: Record<string, string[]> = {
  weights: ["other frames", "other rows", "other columns", "other colours"],
  smooth: ["frame to frame", "top to bottom", "left to right", "colour to colour"],
};

/** Which solver the controls show and change: "both", or one method. */
class Scope {
  method = "both";

  constructor(private readonly store: Store) {}

  value(key: string): string {
    return this.own(this.method, key) || this.store.settings[key];
  }

  /** ω** alone has a radius, so its own value is the one that counts. */
  own(method: string, key: string): string {
    return this.store.settings[`${key === "alpha-scale" ? "omega" : method}.${key}`] ?? "";
  }

  change(key: string, value: Changes[string]): Changes {
    if (key === "alpha-scale") return { [key]: value, alpha: null };
    return { [`${this.method}.${key}` in defaults ? `${this.method}.${key}` : key]: value };
  }

  /** Says so where the methods have values of their own that the control does not show. */
  aside(key: string): string {
    const { alpha } = this.store.settings;
    if (key === "alpha-scale") return alpha === "0" ? "" : `Now α = ${alpha}, from the link.`;
    const own = this.method === "both" ? methods.filter((method) => this.own(method, key)) : [];
    return own.map((method) => `${titles[method]} now uses ${this.own(method, key).replaceAll(",", ", ")}.`).join(" ");
  }
}

/** The settings that are one click away. */
export function attachSettings(engine: Engine): void {
  const { store } = engine;
  const scope = new Scope(store);
  const choices = [
    { value: "both", label: "Both methods" },
    ...methods.map((value) => ({ value, label: titles[value] })),
  ];
  const target = segments("Settings for", choices, (method) => {
    scope.method = method;
    store.emit("scene");
  });
  const paper = button("Back to the paper's settings", () => engine.set(paperSettings));
  store.watch(() => {
    const asPaper = solverKeys.every((key) => store.settings[key] === defaults[key]);
    target.show(scope.method);
    enable(paper, !asPaper);
    setText(byID("settings-state"), asPaper ? "as the paper's authors ran it" : "changed from the paper's");
  });

  const column = (...children: Child[]) => html("div", { class: "settings-column" }, ...children);
  const entry = (key: string, stops?: number[]) => typedEntry(engine, scope, key, stops);
  const chosen = (key: string, select = menu(engine, key)) =>
    described(key, select, labelled(setting(key).label, select));
  byID("settings-body").append(
    html("div", { class: "row settings-head" }, target.element, paper),
    column(entry("gamma", gammas), entry("alpha-scale", alphaScales), entry("offset")),
    column(modeSliders(engine, scope, "weights", 1), modeSliders(engine, scope, "smooth", 0)),
    column(chosen("prox"), entry("iterations"), entry("tolerance")),
    column(chosen("size", sizeMenu(engine)), panelSwitches(engine), patternButtons(engine), chosen("theme")),
  );
}

/** A setting's controls with its help beneath. */
function described(key: string, control: HTMLElement, ...content: Child[]): HTMLElement {
  const id = freshID();
  control.setAttribute("aria-describedby", id);
  return html("div", { class: "setting" }, ...content, html("p", { class: "hint", id }, setting(key).help));
}

/** A box to type a value in, and a slider if there are stops. */
function typedEntry(engine: Engine, scope: Scope, key: string, stops?: number[]): HTMLElement {
  const { label } = setting(key);
  const box = html("input", { type: "text", name: key, autocomplete: "off", spellcheck: "false" });
  // A decimal comma is what many keyboards offer, and no value here is a list.
  box.addEventListener("change", () => engine.set(scope.change(key, box.value.trim().replace(",", ".") || null)));
  const range = stops && slider(engine, stops, (value) => scope.change(key, value));
  range?.input.setAttribute("aria-label", `${label}, slider`);
  const aside = html("p", { class: "aside" });
  let typing = false;
  for (const type of ["input", "change", "blur"]) {
    box.addEventListener(type, () => {
      typing = type === "input";
    });
  }
  engine.store.watch(() => {
    if (!typing) box.value = scope.value(key);
    range?.show(Number(scope.value(key)));
    setText(aside, scope.aside(key));
  });
  return described(key, box, labelled(label, box), ...(range ? [range.input] : []), aside);
}

/** A slider for each mode that is longer than 1. `unset` is what an empty list stands for. */
function modeSliders(engine: Engine, scope: Scope, key: string, unset: number): HTMLElement {
  const { store } = engine;
  const rows = html("div", { class: "modes" });
  const aside = html("p", { class: "aside" });
  const values = () =>
    scope.value(key) ? scope.value(key).split(",").map(Number) : (store.subject?.shape ?? []).map(() => unset);
  const changeTo = (mode: number, value: number) => {
    const list = values().with(mode, value);
    return scope.change(key, scope.method === "both" && list.every((v) => v === unset) ? null : list);
  };
  let shows: (() => void)[] = [];
  let builtFor: unknown;
  store.watch(() => {
    const { subject } = store;
    if (subject && subject !== builtFor) {
      rows.replaceChildren();
      shows = subject.shape.flatMap((length, mode) => {
        if (length === 1) return [];
        const { input, show } = slider(engine, strengths[key], (value) => changeTo(mode, value));
        const name = subject.kind === "picture" ? plainWords[key][mode] : subject.modes[mode];
        const text = html("span", { "aria-hidden": "true" });
        input.id = freshID();
        input.setAttribute("aria-label", `${setting(key).label}: ${name}`);
        rows.append(html("label", { for: input.id }, name), input, text);
        return () => {
          show(values()[mode]);
          setText(text, short(values()[mode]));
        };
      });
    }
    builtFor = subject;
    for (const show of shows) show();
    setText(aside, scope.aside(key));
  });
  const group = html("fieldset", {}, html("legend", {}, setting(key).label), rows);
  return described(key, group, group, aside);
}

function sizeMenu(engine: Engine): HTMLSelectElement {
  const select = menu(engine, "size");
  engine.store.watch(() => {
    const shapes = clips.find((clip) => clip.name === engine.store.settings.clip)?.shapes;
    select.disabled = !shapes;
    for (const option of select.options) {
      const [frames, height, width] = shapes?.[option.value] ?? [];
      setText(option, shapes ? `${option.value}, ${width}×${height}×${frames}` : option.value);
    }
  });
  return select;
}

function panelSwitches(engine: Engine): HTMLElement {
  const switches = (["original", "interpolation"] as const).map((panel) => {
    const box = html("input", { type: "checkbox" });
    box.addEventListener("change", () => {
      const others = panelsOf(engine.store.settings).filter((shown) => shown !== panel);
      engine.set({ panels: box.checked ? [...others, panel] : others });
    });
    engine.store.watch(() => {
      box.checked = panelsOf(engine.store.settings).includes(panel);
    });
    return html("label", { class: "check" }, box, titles[panel]);
  });
  return html(
    "fieldset",
    { class: "setting" },
    html("legend", {}, "More panels"),
    html("div", { class: "row" }, ...switches),
  );
}

function patternButtons(engine: Engine): HTMLElement {
  const { store } = engine;
  const reseed = () =>
    engine.set({ mask: repattern(store.settings.mask, ({ seed }) => ({ seed: (seed + 1) % 2 ** 32 })) });
  const hideFrame = () => {
    const { mask, frame } = store.settings;
    engine.set({ mask: `${mask === "none" ? "" : `${mask},`}frame:${frame}` });
  };
  const buttons = html(
    "div",
    { class: "row" },
    button("Shuffle the pattern", reseed),
    button("Hide this frame", hideFrame),
  );
  return html("fieldset", { class: "setting" }, html("legend", {}, "Mask"), buttons);
}
