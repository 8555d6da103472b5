// Starts Pyodide from payloads: from the snapshot, or plainly where that fails.

import { loadPyodide, type PyodideAPI, type PyodideConfig } from "pyodide";
import { INTERPRETER } from "./protocol";
import { type CreateModule, commonOptions, toggleInitialData, withInitialData } from "./snapshot";

export type Read = (name: string) => Promise<Uint8Array<ArrayBuffer>>;

// Never on the network: `fetch` answers for it from memory.
const HOME = "https://livedeck.invalid/";

export async function boot(read: Read): Promise<PyodideAPI> {
  const create = read(INTERPRETER.glue).then(evaluateGlue);
  const files: Record<string, Promise<Uint8Array<ArrayBuffer>>> = {
    [`${HOME}pyodide.asm.wasm`]: read(INTERPRETER.wasm),
    [`${HOME}python_stdlib.zip`]: read(INTERPRETER.library),
  };
  const snapshot = read(INTERPRETER.snapshot);
  const { fetch } = globalThis;
  globalThis.fetch = async (url) =>
    new Response(await files[String(url)], { headers: { "Content-Type": "application/wasm" } });
  const options = () => ({ ...commonOptions(), indexURL: HOME, packageBaseUrl: HOME });
  try {
    return await restore(options(), await create, await snapshot);
  } catch (error) {
    console.warn("Python starts the slow way, since its snapshot did not load:", error);
    return await loadPyodide({ ...options(), createPyodideModule: await create });
  } finally {
    globalThis.fetch = fetch;
  }
}

function evaluateGlue(code: Uint8Array): CreateModule {
  return new Function(`${new TextDecoder().decode(code)};return glue.default`)();
}

async function restore(options: PyodideConfig, create: CreateModule, snapshot: Uint8Array) {
  let initialData: Uint32Array = new Uint32Array();
  const watched = withInitialData(create, (data) => {
    initialData = data;
  });
  const pyodide = await loadPyodide({
    ...options,
    _loadSnapshot: snapshot,
    createPyodideModule: async (settings) => {
      const module = await watched(settings);
      toggleInitialData(snapshot, initialData);
      return module;
    },
  } as PyodideConfig);
  pyodide.runPython("import random; random.seed()");
  return pyodide;
}
