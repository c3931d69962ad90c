/** A worker's script: starts a Go program and carries messages for wasm/internal/host. */
import "go:runtime";
import { type Blobs, buffersOf, type Request, type Response } from "./protocol";

type Call = (id: number, name: string, input: string, blobs: Blobs) => void;

const early: Request[] = [];
let handle = (request: Request): void => void early.push(request);
const loop = new MessageChannel();

function send(id: number, kind: Response["kind"], text: string, blobs: Blobs): void {
  self.postMessage({ id, kind, text, blobs } satisfies Response, { transfer: buffersOf(blobs) });
}

const die = (cause: unknown) => send(0, "dead", String(cause), {});

function ready(call: Call, stop: (id: number) => void, wake: () => void): void {
  loop.port1.onmessage = () => wake();
  // Go is still on the stack here, so the calls that came early wait for it to return.
  queueMicrotask(() => {
    handle = (request) => {
      if (request.kind === "call") call(request.id, request.name, request.input, request.blobs);
      if (request.kind === "stop") stop(request.id);
    };
    for (const request of early.splice(0)) handle(request);
  });
}

async function start(module: WebAssembly.Module): Promise<void> {
  const go = new Go();
  await go.run(await WebAssembly.instantiate(module, go.importObject));
  die("the program ended, perhaps for lack of memory");
}

Object.assign(self, { lacunaHost: { ready, send, wakeSoon: () => loop.port2.postMessage(0) } });
self.onmessageerror = () => die("a message could not be read");
self.onmessage = ({ data }: MessageEvent<Request>) => {
  if (data.kind === "start") start(data.module).catch(die);
  else handle(data);
};
