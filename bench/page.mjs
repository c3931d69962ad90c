// Measures dist/site in Chromium as a visitor meets it, and prints the figures as JSON.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { launch, listen } from "../web/test/chromium.mjs";

/** Runs in the page and in the stage's frame. Times from both are on the system's clock. */
function instrument() {
  const seen = { pressed: 0, longest: 0, drawn: {}, pictures: new Set() };
  window.seen = seen;
  addEventListener("pointerdown", (event) =>
    Object.assign(seen, { pressed: performance.timeOrigin + event.timeStamp }),
  );
  new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) seen.longest = Math.max(seen.longest, duration);
  }).observe({ type: "longtask" });
  addEventListener("message", ({ ports }) =>
    ports[0]?.addEventListener("message", ({ data }) => seen.pictures.add(data.name)),
  );
  const draw = WebGL2RenderingContext.prototype.drawElements;
  WebGL2RenderingContext.prototype.drawElements = function (...args) {
    draw.apply(this, args);
    queueMicrotask(() => {
      for (const name of seen.pictures) seen.drawn[name] ??= performance.timeOrigin + performance.now();
    });
  };
}

const until = (page, holds) => page.waitForFunction(holds, null, { polling: 250, timeout: 300_000 });
const report = (page) => page.evaluate(() => window.lacuna.report());

async function atRest(page) {
  await until(page, () => window.lacuna?.report().baselines.interpolation);
  await until(page, () => Object.values(window.lacuna.report().methods).every(({ status }) => status === "converged"));
  await sleep(500);
}

async function stroke(page, from, to, samples) {
  const { paint } = await report(page);
  const move = (t) => {
    const [x, y] = from.map((start, axis) => start + t * (to[axis] - start));
    return page.mouse.move(paint.x + x * paint.width, paint.y + y * paint.height);
  };
  await move(0);
  await sleep(200);
  await page.mouse.down();
  for (let sample = 1; sample <= samples; sample++) await Promise.all([move(sample / samples), sleep(16)]);
  await page.mouse.up();
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/** The median times from the press of a stroke until a new result is drawn: of one method, and of both. */
async function strokeTimes(page) {
  const stage = page.frames()[1];
  const [first, both] = [[], []];
  for (let k = 1; k < 20; k++) {
    await stage.evaluate(() => Object.assign(window.seen, { drawn: {}, pictures: new Set() }));
    const top = k % 2 ? 0.15 : 0.55;
    await stroke(page, [k / 20, top], [k / 20, top + 0.3], 10);
    await atRest(page);
    const { trace, omega } = await stage.evaluate(() => window.seen.drawn);
    assert(trace && omega, `stroke ${k} was not answered on screen by both methods`);
    const pressed = await page.evaluate(() => window.seen.pressed);
    first.push(Math.min(trace, omega) - pressed);
    both.push(Math.max(trace, omega) - pressed);
  }
  return { FirstMs: median(first), BothMs: median(both) };
}

async function dragTimes(page) {
  await page.evaluate(() => Object.assign(window.seen, { longest: 0 }));
  const times = await strokeTimes(page);
  await stroke(page, [0.05, 0.9], [0.95, 0.6], 150);
  await atRest(page);
  // Chromium reports only tasks of over 50 ms, so 0 means that there was none.
  return { ...times, LongestTaskMs: await page.evaluate(() => window.seen.longest) };
}

/** The time that all of Chromium's processes take in five seconds, as a share of one core. */
async function idleShare(browser) {
  const devtools = await browser.newBrowserCDPSession();
  const seconds = async () =>
    (await devtools.send("SystemInfo.getProcessInfo")).processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  const before = await seconds();
  await sleep(5000);
  return ((await seconds()) - before) / 5;
}

async function pictureComesFirst(page, address) {
  await page.route(/(solver|stage)-/, () => {});
  await page.goto(address);
  const poster = page.locator(".paint .poster");
  return (await poster.isVisible()) && poster.evaluate((image) => image.decode().then(() => image.naturalWidth > 0));
}

const { address, close } = await listen();
const browser = await launch();
async function inTab(task) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  return task(page).finally(() => page.close());
}
try {
  const visit = await inTab(async (page) => {
    const sizes = [];
    page.on("requestfinished", (request) => request.url().startsWith(address) && sizes.push(request.sizes()));
    await page.addInitScript(instrument);
    await page.goto(address);
    await atRest(page);
    const Bytes = (await Promise.all(sizes)).reduce(
      (sum, size) => sum + size.responseHeadersSize + size.responseBodySize,
      0,
    );
    const Drag = await dragTimes(page);
    await sleep(2000);
    return { Bytes, Drag, IdleShare: await idleShare(browser) };
  });
  const PictureFirst = await inTab((page) => pictureComesFirst(page, address));
  const { trace, omega } = await inTab(async (page) => {
    await page.goto(`${address}#size=large&mask=entries:0.9&iterations=40&tolerance=0`);
    await until(page, () => Object.values(window.lacuna.report().methods).every(({ status }) => status === "limit"));
    return (await report(page)).methods;
  });
  console.log(
    JSON.stringify({
      ...visit,
      PictureFirst,
      Large: { Trace: trace.msPerIteration, Omega: omega.msPerIteration },
    }),
  );
} finally {
  await browser.close();
  close();
}
