// What making a memory snapshot and restoring it have in common.

import type { PyodideConfig } from "pyodide";

export type CreateModule = NonNullable<PyodideConfig["createPyodideModule"]>;

/** An empty lock: the deck brings its own packages, and Pyodide must never look for any. */
export function commonOptions(): PyodideConfig {
  return {
    lockFileContents: JSON.stringify({ info: { abi_version: "2026_0" }, packages: {} }),
    env: { PYTHONHASHSEED: "0" },
    _sysExecutable: "/bin/python",
  } as PyodideConfig;
}

/** Hands over a copy of the constant data with which the WebAssembly module starts its memory. */
export function withInitialData(create: CreateModule, take: (data: Uint32Array) => void) {
  const watched: CreateModule = (settings) => {
    const instantiate = settings.instantiateWasm;
    Object.assign(settings, {
      instantiateWasm: ((imports, done) =>
        instantiate?.(imports, (instance, module) => {
          const { memory } = instance.exports as { memory: WebAssembly.Memory };
          take(new Uint32Array(memory.buffer.slice(0, DATA_BYTES)));
          done(instance, module);
        })) satisfies typeof instantiate,
    });
    return create(settings);
  };
  return watched;
}

const DATA_BYTES = 4 << 20;

/**
 * A snapshot repeats most of the module's data. XOR turns the repeats into zeros, which compress
 * to nothing, and a second XOR brings them back.
 */
export function toggleInitialData(snapshot: Uint8Array, data: Uint32Array): void {
  const memoryOffset = new DataView(snapshot.buffer, snapshot.byteOffset).getUint32(4, true);
  const memory = new Uint32Array(snapshot.buffer, snapshot.byteOffset + memoryOffset, data.length);
  for (let i = 0; i < data.length; i++) memory[i] = (memory[i] as number) ^ (data[i] as number);
}
