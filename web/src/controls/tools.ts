import type { Engine } from "../app/engine";
import { setting } from "../app/table";
import { button, byID, html, setText } from "../dom";
import { percent } from "../numbers";
import { enable, labelled, settingSegments, slider } from "./widgets";

const radii = [0.005, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.13, 0.16, 0.2];

/** The painting tools, with undo and redo. */
export function attachTools(engine: Engine): void {
  const { store, keeper } = engine;
  const size = slider(engine, radii, (brush) => ({ brush }));
  const travel = (direction: "undo" | "redo") => engine.attempt(keeper.travel(direction));
  const undo = button("Undo", () => travel("undo"), { "aria-keyshortcuts": "Control+Z Meta+Z" });
  const redo = button("Redo", () => travel("redo"), { "aria-keyshortcuts": "Control+Shift+Z Meta+Shift+Z" });
  const clear = button("Clear", () => engine.set({ mask: "none" }), { title: "Hide nothing" });
  size.input.setAttribute("aria-label", setting("brush").label);
  byID("tools").append(
    settingSegments(engine, "tool"),
    labelled("Size", size.input, setting("brush").help),
    settingSegments(engine, "reach"),
    html("span", { class: "buttons" }, undo, redo, clear),
  );

  store.watch(() => {
    const { brush, tool, mask } = store.settings;
    size.show(Number(brush), `${percent(2 * Number(brush))} of the picture`);
    size.input.disabled = tool === "rectangle";
    enable(undo, keeper.history.past.length > 0);
    enable(redo, keeper.history.future.length > 0);
    enable(clear, mask !== "none" || store.stencil !== undefined);
  });

  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const typing = event.target instanceof Element && event.target.closest("dialog, textarea, input[type=text]");
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y") || typing || !store.awake)
      return;
    event.preventDefault();
    travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}

/** Run, pause, step and restart. */
export function attachRun(engine: Engine): void {
  const { store } = engine;
  const toggle = button("Pause", () => store.setActivity({ paused: !store.paused }), { id: "pause" });
  const step = button("Step", () => engine.step(), { title: "One iteration of each method" });
  const restart = button("Restart", () => engine.restart(), { title: "Solve again from the start" });
  byID("run").append(toggle, step, restart);
  const update = () => {
    setText(toggle, store.paused ? "Run" : "Pause");
    toggle.classList.toggle("primary", store.paused);
  };
  store.on("activity", update);
  store.watch(update);
}
