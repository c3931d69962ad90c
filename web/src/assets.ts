// The page's large files: WebAssembly programs and clips. They are gzipped, and lie either beside
// the page or, in the single file, inside it. Callers see no difference.

import { fromBase85 } from "./base85.ts";

type Bytes = Uint8Array<ArrayBuffer>;
export type OnProgress = (loaded: number, total: number) => void;

/** What web/build writes into the page about its assets. */
export interface Manifest {
  assets: Record<string, { file: string; size: number }>;
  standalone: boolean;
}

const textOf = (id: string) => document.getElementById(id)?.textContent ?? "";

export const manifest: Manifest = JSON.parse(textOf("lacuna-manifest"));

/** The credits for the clips and the licences of all code in the page, as plain text. */
export const licenses = () => textOf("lacuna-licenses");

/** How many bytes loading the asset transfers. */
export const assetSize = (name: string) => entry(name).size;

/** The asset's contents. The caller owns the array, and may transfer it. */
export async function assetBytes(name: string, onProgress?: OnProgress): Promise<Bytes> {
  if (typeof DecompressionStream === "undefined") {
    throw new Error("This browser is too old for Lacuna. Use Chrome 91, Firefox 114, Safari 16.4 or later.");
  }
  const packed = await packedAsset(name, onProgress);
  try {
    return await through(packed, new DecompressionStream("gzip"));
  } catch (cause) {
    loads.delete(name);
    throw new Error(`${name} is damaged. Reload the page, or get a fresh copy of it.`, { cause });
  }
}

const modules = new Map<string, Promise<WebAssembly.Module>>();

/** A program, compiled once however many workers run it. */
export function wasmModule(name: string, onProgress?: OnProgress): Promise<WebAssembly.Module> {
  return once(modules, name, async () => WebAssembly.compile(await assetBytes(name, onProgress)));
}

const loads = new Map<string, Promise<Bytes>>();

/** The asset as it is stored. It is kept, so that a restart or a download needs no network. */
export async function packedAsset(name: string, onProgress?: OnProgress): Promise<Bytes> {
  const { file, size } = entry(name);
  const packed = await once(loads, name, async () => {
    if (manifest.standalone) return fromDocument(name, size);
    try {
      // A page without an origin may not fetch its neighbours, but it may run them.
      const isolated = window.origin === "null" || location.protocol === "file:";
      return await (isolated ? fromScript(`${file}.js`) : download(`${file}.bin`, (n) => onProgress?.(n, size)));
    } catch (cause) {
      throw new Error(
        `${name} could not be loaded. Check the connection and reload; the assets folder must lie beside the page.`,
        { cause },
      );
    }
  });
  onProgress?.(size, size);
  return packed;
}

/** The bytes after they have passed through a compression or decompression stream. */
export async function through(bytes: Bytes, stream: GenericTransformStream): Promise<Bytes> {
  return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer());
}

function entry(name: string) {
  const found = manifest.assets[name];
  if (!found) throw new Error(`This build of Lacuna has no ${name}.`);
  return found;
}

/** Remembers a result but not a failure, so that asking again tries again. */
function once<T>(cache: Map<string, Promise<T>>, key: string, make: () => Promise<T>): Promise<T> {
  let result = cache.get(key);
  if (!result) {
    result = make();
    cache.set(key, result);
    result.catch(() => cache.delete(key));
  }
  return result;
}

async function fromDocument(name: string, size: number): Promise<Bytes> {
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
  }
  const packed = fromBase85(document.querySelector(`script[data-asset="${CSS.escape(name)}"]`)?.textContent ?? "");
  if (packed.length !== size) throw new Error(`This file is cut off at ${name}. Download it again.`);
  return packed;
}

async function fromScript(url: string): Promise<Bytes> {
  const script = Object.assign(document.createElement("script"), { src: url });
  await new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = reject;
    document.head.append(script);
  }).finally(() => script.remove());
  return fromBase85(script.dataset.packed ?? "");
}

async function download(url: string, onLoaded: (bytes: number) => void): Promise<Bytes> {
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`${url}: status ${response.status}`);
  let loaded = 0;
  const counter = new TransformStream<Bytes, Bytes>({
    transform(chunk, controller) {
      loaded += chunk.length;
      onLoaded(loaded);
      controller.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(response.body.pipeThrough(counter)).arrayBuffer());
}
