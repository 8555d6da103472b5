// Loads resources alike over HTTP, from `file://` and from a single file.

import { resourceUrl } from "./config";
import { packedText, unpack } from "./payload";

/** The exports of each bundle that loads on demand; its folder adds the entry. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging
export interface Modules {}

declare global {
  var livedeckModules: Partial<Modules> | undefined;
  var livedeckPayload: (packed: string) => void;
}

const loading = new Map<string, Promise<void>>();

export async function loadModule<Name extends keyof Modules>(name: Name): Promise<Modules[Name]> {
  if (!globalThis.livedeckModules?.[name]) {
    if (!loading.has(name)) loading.set(name, runScript(resourceUrl(`${name}.js`)));
    // A failed load may be tried again.
    await loading.get(name)?.finally(() => loading.delete(name));
  }
  return globalThis.livedeckModules?.[name] as Modules[Name];
}

/** A payload, still packed: `unpack` it where the bytes are needed. */
export async function loadPacked(name: string): Promise<Blob> {
  const url = resourceUrl(name);
  if (url.startsWith("#")) {
    // Copying megabytes takes a while, so each payload has a task of its own.
    await new Promise((resolve) => setTimeout(resolve));
    return embedded(url);
  }
  if (location.protocol === "file:") return packedFromScript(url);
  const response = await fetch(url).catch(() => null);
  if (!response?.ok)
    throw new Error(`${url} could not be loaded (${response?.status ?? "offline"})`);
  return packedText(await response.blob());
}

function embedded(url: string): Blob {
  return new Blob([document.getElementById(url.slice(1))?.textContent ?? ""]);
}

async function packedFromScript(url: string): Promise<Blob> {
  globalThis.livedeckPayload ??= (packed) => {
    Object.assign(document.currentScript ?? {}, { packed: new Blob([packed]) });
  };
  const script: HTMLScriptElement & { packed?: Blob } = await addScript(url);
  if (!script.packed) throw new Error(`${url} is damaged`);
  return script.packed;
}

async function runScript(url: string): Promise<void> {
  if (url.startsWith("#")) {
    const code = new Blob([await unpack(embedded(url))], { type: "text/javascript" });
    await addScript(URL.createObjectURL(code));
  } else {
    await addScript(url);
  }
}

function addScript(url: string): Promise<HTMLScriptElement> {
  const script = Object.assign(document.createElement("script"), { src: url });
  return new Promise<HTMLScriptElement>((resolve, reject) => {
    script.onload = () => resolve(script);
    script.onerror = () => reject(new Error(`${url} could not be loaded`));
    document.head.append(script);
  }).finally(() => script.remove());
}
