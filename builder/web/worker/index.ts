// The worker that runs Python. The page loads every payload for it, since only the page can.

import { unpack } from "../resources/payload";
import { boot } from "./boot";
import { Packages } from "./packages";
import type { FromWorker, PythonConfig, Request, ToWorker } from "./protocol";

/** `livedeck.live._kernel.kernel.Kernel`, with its methods bound. */
interface Kernel {
  packages_for(sources: string): string;
  open(request: string): Promise<string>;
  run(request: string): Promise<string>;
  call(request: string): string;
}

const post = (message: FromWorker) => postMessage(message);
const awaited = new Map<string, (packed: Blob) => void>();
let python: Promise<{ kernel: Kernel; packages: Packages }>;

function read(name: string): Promise<Uint8Array<ArrayBuffer>> {
  post({ type: "need", name });
  return new Promise<Blob>((resolve) => awaited.set(name, resolve)).then(unpack);
}

async function start(config: PythonConfig) {
  const { files, wheels } = config.packages;
  const [pyodide, ownFiles] = await Promise.all([boot(read), files ? read(files) : null]);
  Object.assign((pyodide as unknown as { _api: object })._api, { on_fatal: fail("crashed") });
  if (ownFiles) pyodide.unpackArchive(ownFiles, "zip");
  const send = (json: string) => post({ type: "output", json });
  const made = pyodide
    .pyimport("livedeck.live._kernel.kernel")
    .Kernel(JSON.stringify(config), send);
  const { packages_for, open, run, call } = made as Kernel;
  const packages = new Packages(pyodide, wheels, read, (what) => post({ type: "loading", what }));
  return { kernel: { packages_for, open, run, call }, packages };
}

async function serve(request: Request): Promise<string> {
  const { kernel, packages } = await python;
  if (request.type !== "prepare") return kernel[request.type](JSON.stringify(request));
  const names = JSON.parse(kernel.packages_for(JSON.stringify(request.sources)));
  await packages.install(names).catch(fail("could not load a package"));
  return "{}";
}

function fail(what: string) {
  return (error: unknown) => {
    const text = String((error as Error | undefined)?.message ?? error);
    post({ type: "failed", message: `Python ${what}: ${text.trim().split("\n").at(-1)}` });
  };
}

// The cell says what went wrong; Pyodide's own report asks to be sent to its maintainers.
console.error = console.warn;
addEventListener("unhandledrejection", (event) => event.preventDefault());

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "start") {
    python = start(data.config);
    python.catch(fail("could not start"));
  } else if (data.type === "payload") {
    awaited.get(data.name)?.(data.packed);
    awaited.delete(data.name);
  } else {
    serve(data.request).then((json) => post({ type: "reply", id: data.id, json }), fail("crashed"));
  }
});
