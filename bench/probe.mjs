// Runs the benchmark's WebAssembly build in a worker in Chromium, and prints its JSON.
// usage: node probe.mjs FOLDER SHAPE whole|large

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { launch, listen } from "../web/test/chromium.mjs";

const [folder, shape, extent] = process.argv.slice(2);

const worker = `${await readFile(join(folder, "wasm_exec.js"))}
(async () => {
  const bytes = async (name) => new Uint8Array(await (await fetch(name)).arrayBuffer());
  Object.assign(self, { shape: "${shape}", extent: "${extent}", levels: await bytes("levels") });
  const go = new Go();
  await go.run((await WebAssembly.instantiate(await bytes("probe.wasm"), go.importObject)).instance);
})().catch(console.error).finally(() => postMessage(null));`;

const { address, close } = await listen({
  folder,
  pages: { "index.html": "<title>Probe</title>", "worker.js": worker },
});
const browser = await launch();
try {
  const page = await browser.newPage();
  page.on("console", (message) => console.error(message.text()));
  await page.goto(address);
  const result = await page.evaluate(
    () => new Promise((resolve) => new Worker("worker.js").addEventListener("message", (event) => resolve(event.data))),
  );
  if (!result) throw new Error("the probe failed");
  console.log(JSON.stringify({ ...JSON.parse(result), Browser: `Chromium ${browser.version()}` }));
} finally {
  await browser.close();
  close();
}
