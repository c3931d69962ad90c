// Measures dist/site in Chromium as a visitor meets it, and prints the figures as JSON.

import { setTimeout as sleep } from "node:timers/promises";
import { launch, listen } from "../web/test/chromium.mjs";

/** Runs in the page and in the stage's frame. Times from both are on the system's clock. */
function instrument(drawing) {
  const seen = { pressed: 0, longest: 0, drawn: 0, pictures: new Set() };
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
    if (drawing) draw.apply(this, args);
    if (seen.drawn || !seen.pictures.has("trace") || !seen.pictures.has("omega")) return;
    queueMicrotask(() => Object.assign(seen, { drawn: performance.timeOrigin + performance.now() }));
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

/** The median time from the press of a stroke until a new result of each method is drawn. */
async function strokeTime(page) {
  const stage = page.frames()[1];
  const times = [];
  for (let k = 1; k <= 9; k++) {
    await stage.evaluate(() => Object.assign(window.seen, { drawn: 0, pictures: new Set() }));
    await stroke(page, [k / 10, 0.2], [k / 10, 0.5], 10);
    await atRest(page);
    times.push((await stage.evaluate(() => window.seen.drawn)) - (await page.evaluate(() => window.seen.pressed)));
  }
  return times.sort((a, b) => a - b)[4];
}

async function dragTimes(page) {
  await page.evaluate(() => Object.assign(window.seen, { longest: 0 }));
  const StrokeMs = await strokeTime(page);
  await stroke(page, [0.05, 0.9], [0.95, 0.6], 150);
  await atRest(page);
  // Chromium reports only tasks of over 50 ms, so 0 means that there was none.
  return { StrokeMs, LongestTaskMs: await page.evaluate(() => window.seen.longest) };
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
    await page.addInitScript(instrument, true);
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
  // Headless Chromium does WebGL on the solvers' cores. This shows how much that costs.
  const Undrawn = await inTab(async (page) => {
    await page.addInitScript(instrument, false);
    await page.goto(address);
    await atRest(page);
    return dragTimes(page);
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
      Undrawn,
      PictureFirst,
      Large: { Trace: trace.msPerIteration, Omega: omega.msPerIteration },
    }),
  );
} finally {
  await browser.close();
  close();
}
