// Payloads for the worker. They are kept, so that a restart needs no network.

import { loadPacked } from "../resources/load";
import { INTERPRETER } from "../worker/protocol";

export const WORKER = "worker.payload.js";

const downloads = new Map<string, Promise<Blob>>();

export function download(name: string, after?: Promise<unknown>): Promise<Blob> {
  let packed = downloads.get(name);
  if (!packed) {
    packed = Promise.allSettled([after]).then(() => loadPacked(name));
    packed.catch(() => downloads.delete(name));
    downloads.set(name, packed);
  }
  return packed;
}

/** The large ones come in turn, so that the worker unpacks one while the next downloads. */
export function downloadInterpreter(): Promise<Blob>[] {
  const small = [download(WORKER), download(INTERPRETER.glue)];
  const wasm = download(INTERPRETER.wasm);
  const snapshot = download(INTERPRETER.snapshot, wasm);
  return [...small, wasm, snapshot, download(INTERPRETER.library, snapshot)];
}
