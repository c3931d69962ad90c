import "./stage.css";
import { clips } from "go:clips";
import type { Engine, OnFigures } from "../app/engine";
import type { Store } from "../app/store";
import { panelsOf } from "../app/table";
import { type Panel, type Report, titles } from "../app/types";
import { byID, html, setText } from "../dom";
import { Brush } from "./brush";
import { figuresOf } from "./figures";
import { attachKeyboard } from "./keyboard";
import { attachPointer } from "./pointer";
import { attachReadout } from "./readout";

/** The picture that fingers and keys paint on. A mouse or a pen paints on any. */
const paintPicture = () => document.querySelector<HTMLElement>("#panels .picture.paint");

export function paintBox(): Report["paint"] {
  const { x = 0, y = 0, width = 0, height = 0 } = paintPicture()?.getBoundingClientRect() ?? {};
  return { x, y, width, height };
}

/** Builds the panels: boxes in the page's layout, which the stage then fills. */
export function attachPanels(engine: Engine, onFigures: OnFigures): void {
  const { store } = engine;
  const grid = byID("panels");
  const brush = new Brush(engine);
  const place = () => tellLayout(engine);
  const resized = new ResizeObserver(place);
  let built = "";

  const build = (panels: Panel[]) => {
    const painted = panels.includes("masked") ? "masked" : panels[0];
    grid.replaceChildren(...panels.map((panel) => figure(panel, panel === painted)));
    grid.dataset.count = String(panels.length);
    resized.disconnect();
    resized.observe(byID("stage"));
    for (const picture of document.querySelectorAll<HTMLElement>("[data-picture]")) resized.observe(picture);
    for (const picture of grid.querySelectorAll<HTMLElement>(".picture")) {
      attachPointer(picture, brush);
      if (picture.matches(".paint")) attachKeyboard(picture, brush, store);
    }
  };

  const label = () => {
    for (const element of grid.querySelectorAll<HTMLElement>(".panel")) {
      const { title, lines } = figuresOf(element.dataset.panel as Panel, engine);
      setText(element.children[0], title);
      for (const [i, line] of [...element.querySelectorAll(".figures > div")].entries()) {
        setText(line.children[0], lines[i][0]);
        setText(line.children[1], lines[i][1]);
      }
    }
  };

  store.watch(() => {
    const panels = panelsOf(store.settings);
    if (built !== panels.join()) build(panels);
    built = panels.join();
    byID("stage").hidden = panels.length === 0;
    grid.style.setProperty("--aspect", String(aspect(store)));
    grid.dataset.tool = store.settings.tool;
    const poster = clips.find((clip) => clip.name === store.settings.clip)?.poster ?? "";
    for (const image of grid.querySelectorAll("img")) {
      image.hidden = !poster;
      if (poster && image.src !== poster) image.src = poster;
    }
    label();
  });
  onFigures(label);
  attachReadout(engine, brush, onFigures);
  onDensityChange(place);
}

function figure(panel: Panel, painted: boolean): HTMLElement {
  const role = painted
    ? { role: "application", tabindex: 0, "aria-label": `${titles[panel]}: paint here`, "aria-describedby": "keys" }
    : { role: "img", "aria-label": `${titles[panel]}: the frame on show` };
  const picture = html(
    "div",
    { class: painted ? "picture paint" : "picture", "data-picture": panel, ...role },
    html("img", { class: "poster", alt: "", draggable: "false" }),
    html("span", { class: "chip readout", "aria-hidden": "true", hidden: true }),
  );
  if (painted) {
    picture.append(
      html("span", { class: "chip invitation", "aria-hidden": "true" }, "Drag here to hide pixels"),
      html(
        "span",
        { class: "chip keys", id: "keys" },
        "Arrows move, with Shift faster. Space starts and ends a stroke.",
      ),
    );
  }
  const line = () => html("div", {}, html("span"), html("span"));
  const figures = html("div", { class: "figures", "data-control": "figures" }, line(), line());
  return html(
    "figure",
    { class: "panel", "data-panel": panel },
    html("figcaption", { class: panel }),
    picture,
    figures,
  );
}

/** Width over height. A heat map's cells need not be square, so a long thin table still gets a usable box. */
function aspect({ subject, settings }: Store): number {
  const [, height, width] = subject?.view ??
    clips.find((clip) => clip.name === settings.clip)?.shapes[settings.size] ?? [1, 2, 3];
  const [least, most] = subject?.kind === "data" ? [0.8, 2] : [0.3, 6];
  return Math.min(Math.max(width / height, least), most);
}

function tellLayout({ stage }: Engine): void {
  const whole = byID("stage").getBoundingClientRect();
  if (whole.width === 0) return;
  // Beyond 4096 pixels some graphics cards refuse the canvas.
  const density = Math.min(devicePixelRatio, 4096 / Math.max(whole.width, whole.height));
  const scaled = (length: number) => Math.round(length * density);
  const boxes = [...document.querySelectorAll<HTMLElement>("[data-picture]")].map((element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    return {
      name: element.dataset.picture ?? "",
      left: scaled(left - whole.left),
      top: scaled(top - whole.top),
      right: scaled(right - whole.left),
      bottom: scaled(bottom - whole.top),
    };
  });
  stage.show({ kind: "layout", width: scaled(whole.width), height: scaled(whole.height), density, boxes });
}

/** Zooming, or moving the window to another screen, may change the density and nothing else. */
function onDensityChange(listener: () => void): void {
  const changed = () => {
    listener();
    onDensityChange(listener);
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
}
