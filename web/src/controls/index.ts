import "./controls.css";
import type { Engine, OnFigures } from "../app/engine";
import type { Store } from "../app/store";
import { members, setting } from "../app/table";
import { applyTheme } from "../app/theme";
import { licenses } from "../assets";
import { byID, html, setText } from "../dom";
import { attachFilm } from "./film";
import { attachScene } from "./scene";
import { attachSettings } from "./settings";
import { attachRun, attachTools } from "./tools";
import { attachVerdict } from "./verdict";

export function attachControls(engine: Engine, onFigures: OnFigures): void {
  attachScene(engine);
  attachFilm(engine);
  attachTools(engine);
  attachRun(engine);
  attachVerdict(engine, onFigures);
  attachSettings(engine);
  attachDress(engine.store);
  // The examples in the text change the mask alone, and keep the clip and the settings.
  for (const link of document.querySelectorAll<HTMLAnchorElement>("a.try")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      engine.set({ ...Object.fromEntries(new URLSearchParams(link.hash.slice(1))), frame: 0 });
      scrollTo(0, 0);
    });
  }
  byID("licences").addEventListener("toggle", () => setText(byID("licence-text"), licenses()));
}

/** The theme, the caption, and which parts of the page show. */
function attachDress(store: Store): void {
  // A rule hides the parts, so that it also covers those that are built later.
  const rule = document.head.appendChild(html("style"));
  let theme = "";
  store.watch(() => {
    const { settings } = store;
    const shown = members("controls", settings);
    // A scene that waits for Run must offer it.
    if (settings.autoplay === "0") shown.push("run");
    byID("outcome").classList.toggle("brief", !shown.includes("figures"));
    const hidden = (setting("controls").choices ?? []).filter(({ value }) => !shown.includes(value));
    const selectors = hidden.map(({ value }) => `#app [data-control="${value}"]`);
    setText(rule, selectors.length ? `${selectors.join()} { display: none !important }` : "");
    setText(byID("caption"), settings.caption);
    byID("app").classList.toggle("bare", !shown.includes("header"));
    if (theme !== settings.theme) applyTheme(settings.theme);
    theme = settings.theme;
  });
}
