/** The page writes a copy of itself with a scene in it, and the copy reads that scene back. */
import type { App, Changes, Source, Stencil } from "../app/types";
import { assetBytes, type Manifest, manifest, packedAsset, through } from "../assets";
import { toBase85 } from "../base85";

export interface Scene {
  fragment: string;
  source?: Source;
  stencil?: Stencil;
}

const arrayTypes = { Uint8Array, Float32Array, Float64Array };
type ArrayType = keyof typeof arrayTypes;

/** A scene's arrays are stored as assets. In its JSON each leaves one of these. */
interface Reference {
  array: ArrayType;
  asset: string;
}

const sceneID = "lacuna-scene";
const scenePrefix = "scene-";

/** One HTML file that needs no network, and opens with the scene on show, a user's own data included. */
export async function sceneFile(app: App, changes: Changes = {}): Promise<Blob> {
  const assets = new Map<string, Promise<Uint8Array>>();
  for (const name of Object.keys(manifest.assets)) {
    if (!name.startsWith(scenePrefix)) assets.set(name, packedAsset(name));
  }
  const packing = Promise.all(assets.values());
  const [fragment] = await Promise.all([app.link(changes), packing]);
  const scene: Scene = { fragment, source: app.source, stencil: app.stencil };
  const sceneText = JSON.stringify(scene, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const reference: Reference = { array: value.constructor.name as ArrayType, asset: scenePrefix + assets.size };
    const bytes = new Uint8Array(value.buffer as ArrayBuffer, value.byteOffset, value.byteLength);
    assets.set(reference.asset, through(bytes, new CompressionStream("gzip")));
    return reference;
  });

  const listing: Manifest = { assets: {}, standalone: true };
  const blocks: string[] = [];
  for (const [name, pending] of assets) {
    const packed = await pending;
    listing.assets[name] = { file: "", size: packed.length };
    blocks.push(`<script type="text/plain" data-asset="${name}">${toBase85(packed)}</script>\n`);
  }

  const copy = new DOMParser().parseFromString(lacunaShell, "text/html");
  for (const [id, json] of Object.entries({ "lacuna-manifest": JSON.stringify(listing), [sceneID]: sceneText })) {
    // A file's name or a label must not be able to close the element.
    copy.getElementById(id)?.replaceChildren(json.replaceAll("<", "\\u003c"));
  }
  const markup = copy.documentElement.outerHTML;
  const end = markup.lastIndexOf("</body>");
  return new Blob(["<!doctype html>\n", markup.slice(0, end), ...blocks, markup.slice(end)], { type: "text/html" });
}

const savedText = () => document.getElementById(sceneID)?.textContent || '{"fragment":""}';

/** The link to open with, at once. */
export const savedFragment = (): string => location.hash.slice(1) || JSON.parse(savedText()).fragment;

/** The scene to open with: that of the address, or else the one this file was saved with. */
export async function savedScene(): Promise<Scene> {
  const reading: Promise<void>[] = [];
  const scene: Scene = JSON.parse(savedText(), function (this: Record<string, unknown>, key, value: Reference | null) {
    if (value?.array) {
      const restore = (bytes: Uint8Array<ArrayBuffer>) => {
        this[key] = new arrayTypes[value.array](bytes.buffer);
      };
      reading.push(assetBytes(value.asset).then(restore));
    }
    return value;
  });
  await Promise.all(reading);
  return { ...scene, fragment: savedFragment() };
}
