import type { Engine } from "../app/engine";
import { setting } from "../app/table";
import { byID, html, setText } from "../dom";
import { percent } from "../numbers";
import { labelled, menu, settingSegments, slider } from "./widgets";

/** The patterns of core/mask, each with the share at which it starts. */
const patterns: Record<string, { label: string; share: number } | undefined> = {
  pixels: { label: "Random pixels", share: 0.5 },
  entries: { label: "Random entries", share: 0.8 },
  stripes: { label: "Stripes", share: 0.3 },
  block: { label: "Moving block", share: 0.1 },
};

const shares = [1, 2, ...Array.from({ length: 19 }, (_, i) => 5 * (i + 1)), 97, 98, 99].map((n) => n / 100);

/** A mask as the controls see it: a pattern, if it starts with one, and then what was painted. */
function split(mask: string) {
  const edits = mask === "none" ? [] : mask.split(",");
  const [kind = "", share = "0", seed = "1"] = edits[0]?.split(":") ?? [];
  if (!Object.hasOwn(patterns, kind)) return { kind: "none", share: 0, seed: 1, painted: edits };
  return { kind, share: Number(share), seed: Number(seed), painted: edits.slice(1) };
}

/** The mask with another pattern beneath the same strokes. */
export function repattern(mask: string, change: (now: ReturnType<typeof split>) => object): string {
  const { kind, share, seed, painted } = { ...split(mask), ...change(split(mask)) };
  return [...(kind === "none" ? [] : [`${kind}:${share}:${seed}`]), ...painted].join(",") || "none";
}

/** The row above the pictures: which clip, which pattern, and what to show. */
export function attachScene(engine: Engine): void {
  const { store } = engine;
  const clip = menu(engine, "clip");
  const own = html("option", { value: "own" });

  const options = Object.entries(patterns).map(([value, entry]) => html("option", { value }, entry?.label ?? ""));
  const pattern = html("select", { name: "pattern" }, html("option", { value: "none" }, "Only by hand"), ...options);
  pattern.addEventListener("change", () => {
    const kind = pattern.value;
    engine.set({ mask: repattern(store.settings.mask, () => ({ kind, share: patterns[kind]?.share })) });
  });

  const share = slider(engine, shares, (value) => ({ mask: repattern(store.settings.mask, () => ({ share: value })) }));
  share.input.setAttribute("aria-label", "Share that the pattern hides");
  const shareText = html("span", { class: "share", "aria-hidden": "true" });

  byID("scene").append(
    labelled("Clip", clip, setting("clip").help),
    labelled("Hide", pattern, "A seeded pattern beneath your strokes. The paper hides random entries."),
    html("span", { class: "field" }, share.input, shareText),
    settingSegments(engine, "view"),
  );

  store.watch(() => {
    if (store.source) {
      setText(own, store.source.name);
      if (!own.isConnected) clip.append(own);
      clip.value = "own";
    } else own.remove();
    const now = split(store.settings.mask);
    pattern.value = now.kind;
    share.input.disabled = now.kind === "none";
    share.show(now.share, percent(now.share));
    setText(shareText, percent(now.share));
  });
}
