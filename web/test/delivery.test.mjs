// The page reaches a student by a server that nobody configured, or as a file.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { dist, newPage, open, ready, report, serve, solving, waitFor } from "./harness.mjs";

async function scratchFile(t, name) {
  const folder = await mkdtemp(join(tmpdir(), "lacuna-"));
  t.after(() => rm(folder, { recursive: true }));
  return join(folder, name);
}

test("a sub-folder with wrong MIME types works, and a first visit is at most 5 MB", async (t) => {
  let bytes = 0;
  const address = await serve(t, {
    prefix: "/courses/week%203/",
    headers(name) {
      bytes += statSync(join(dist, "site", name)).size;
      return name !== "index.html" && { "content-type": "text/csv", "x-content-type-options": "nosniff" };
    },
  });
  const page = await newPage(t);
  await page.goto(address);
  await ready(page);
  assert.equal((await waitFor(page, solving)).kernel, "simd");
  t.diagnostic(`first visit: ${bytes} bytes`);
  assert(bytes > 1e6 && bytes <= 5e6, `${bytes} bytes`);
});

test("the single file is at most 9 MB, and works from file:// with no network", async (t) => {
  const file = join(dist, "lacuna.html");
  const { size } = statSync(file);
  t.diagnostic(`single file: ${size} bytes`);
  assert(size <= 9e6, `${size} bytes`);

  const page = await newPage(t, { offline: true });
  const files = new Set();
  page.on("request", (request) => /^(file|http):/.test(request.url()) && files.add(request.url()));
  await page.goto(`${pathToFileURL(file)}#clip=cockatoo&iterations=4`);
  await ready(page);
  await waitFor(page, solving);
  assert.deepEqual([...files], [pathToFileURL(file).href]);
  const terms = await page.locator("#lacuna-licenses").textContent();
  for (const owed of [/The Lacuna authors/, /The Go Authors/, /Gonum Authors/, /Apache License/, /Rachel Michetti/]) {
    assert.match(terms, owed);
  }
});

test("a missing asset and a cut-off file each say what to do", async (t) => {
  const page = await newPage(t);
  const shell = await readFile(join(dist, "site/index.html"));
  await page.goto(await serve(t, { folder: dist, pages: { "index.html": shell } }));
  await page.getByText("the assets folder must lie beside the page").waitFor();

  const cut = await scratchFile(t, "cut.html");
  await writeFile(cut, (await readFile(join(dist, "lacuna.html"))).subarray(0, 1e6));
  await page.goto(pathToFileURL(cut).href);
  await page.getByText("This file is cut off").waitFor();
});

test("the Embed dialog previews its choices, and its link, snippet and file carry them as text", async (t) => {
  const caption = '</script><img src=x onerror="throw 1"> & "ω" 90%';
  const page = await open(t, "#clip=coffee&mask=stripes:0.3:7&iterations=4", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const { hidden } = await report(page);
  await page.getByRole("button", { name: "Embed" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Caption").fill(caption);
  await dialog.getByLabel("Theme").selectOption("dark");
  await dialog.getByLabel("Where your readers").fill("https://example.org/a b/");
  const preview = dialog.frameLocator("iframe");
  await preview.getByText(caption).waitFor();
  await preview.locator("html[data-theme=dark]").waitFor();

  await dialog.getByRole("button", { name: "Copy snippet" }).click();
  const pasted = await page.evaluate(async () => {
    const { body } = new DOMParser().parseFromString(await navigator.clipboard.readText(), "text/html");
    return { tags: [...body.querySelectorAll("*")].map((e) => e.localName), src: body.firstChild.getAttribute("src") };
  });
  assert.deepEqual(pasted, { tags: ["iframe"], src: await dialog.getByLabel("Link", { exact: true }).inputValue() });
  const [address, fragment] = pasted.src.split("#");
  assert.equal(address, "https://example.org/a b/");
  assert.equal(new URLSearchParams(fragment).get("caption"), caption);

  const saving = page.waitForEvent("download");
  await dialog.getByRole("button", { name: "Download" }).click();
  const file = await scratchFile(t, "scene.html");
  await (await saving).saveAs(file);
  await page.goto(pathToFileURL(file).href);
  await ready(page);
  assert.equal((await waitFor(page, solving)).hidden, hidden);
  await page.getByText(caption).waitFor();
  assert.equal(await page.locator("img[src=x]").count(), 0);
  assert.equal(await page.getByRole("button", { name: "Embed" }).count(), 0, "the choice of controls is kept");
});
