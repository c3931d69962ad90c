// What the browser tests share: Chromium, a static server, and ways to wait for the page.
// The tests use what is in dist/, so build first.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = join(root, "dist");

/** The longest wait for anything, in milliseconds: only a failing test sits it out. */
export const patience = 60_000;

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const found =
    process.env.CHROMIUM ||
    ["chromium", "chromium-browser", "google-chrome"]
      .flatMap((name) => folders.map((folder) => join(folder, name)))
      .find(existsSync);
  assert(found, "Chromium is not on PATH: install it, or set CHROMIUM to its executable");
  return found;
}

/** Starts Chromium with software WebGL. The caller closes it. */
export function launch(args = []) {
  return chromium.launch({
    executablePath: findChromium(),
    args: ["--enable-unsafe-swiftshader", "--disable-quic", ...args],
  });
}

// The tests of one file share a browser, unless they need flags of their own.
let shared;
after(async () => (await shared)?.close());

const types = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".css": "text/css" };

/**
 * Serves a folder until the test ends, and returns its address with a final slash.
 * `prefix` is the sub-folder it appears in, `pages` adds files by name, and `headers(name)`
 * overrides response headers.
 */
export async function serve(t, { folder = join(dist, "site"), prefix = "/", pages = {}, headers } = {}) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.slice(prefix.length) || "index.html";
    const body = path.startsWith(prefix) && (pages[name] ?? (await readFile(join(folder, name)).catch(() => null)));
    if (!body) return response.writeHead(404).end();
    const type = types[extname(name)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type, ...headers?.(name) }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}${prefix}`;
}

/**
 * A blank tab that closes when the test ends. The test fails if the page throws, or asks another
 * host for anything; a test that expects an error empties `page.problems`.
 * `args` are Chromium flags, `init` runs in every frame before its scripts, and the other options
 * are those of Playwright's `newContext`.
 */
export async function newPage(t, { args, init, ...options } = {}) {
  if (!args) shared ??= launch();
  const browser = await (args ? launch(args) : shared);
  const context = await browser.newContext({ viewport: { width: 1200, height: 900 }, ...options });
  context.setDefaultTimeout(patience);
  if (init) await context.addInitScript(init);
  const page = await context.newPage();
  page.problems = [];
  context.on("weberror", (event) => page.problems.push(event.error().stack || event.error().message));
  context.on("request", (request) => {
    if (!/^(http:\/\/127\.0\.0\.1:|file:|blob:|data:)/.test(request.url())) {
      page.problems.push(`request to ${request.url()}`);
    }
  });
  t.after(async () => {
    await (args ? browser : context).close();
    // A hook that throws would keep the later ones from closing their servers and tabs.
    t.after(() => assert.deepEqual(page.problems, []));
  });
  return page;
}

/** Opens dist/site at a fragment such as "#clip=city", with the options of `newPage`. */
export async function open(t, fragment = "", { wait = true, ...options } = {}) {
  const page = await newPage(t, options);
  await page.goto((await serve(t)) + fragment);
  if (wait) await ready(page);
  return page;
}

/** Waits for `window.lacuna.ready` in a page or a frame. */
export async function ready(page) {
  await page.waitForFunction(() => window.lacuna?.ready.then(() => true) ?? false, null, { polling: 50 });
}

export const report = (page) => page.evaluate(() => window.lacuna.report());

/** Returns the first report for which `holds(report)` is true. `holds` runs here, not in the page. */
export async function waitFor(page, holds, timeout = patience) {
  const deadline = Date.now() + timeout;
  for (;;) {
    const latest = await report(page);
    if (await holds(latest)) return latest;
    assert(Date.now() < deadline, `gave up waiting for ${holds}\nlast report: ${JSON.stringify(latest)}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
