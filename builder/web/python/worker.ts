// The worker that runs Python. The page loads every payload for it, since only the page can.

import { unpack } from "../base/payload";
import { Ahead, type Importer } from "./ahead";
import { boot } from "./boot";
import { Shelf } from "./bytecode";
import { announceSignal, type Engine, settlePausing } from "./engine";
import { Packages } from "./packages";
import type { Compiled, FromWorker, PythonConfig, Request, ToWorker } from "./protocol";

type Work = Importer["import"];

/** `livedeck.kernel.kernel.Kernel`. */
type Kernel = Record<"packages_for" | "modules_of" | "assist", (json: string) => string> &
  Record<"open" | "run", (json: string) => Promise<string>> & {
    call: ((json: string) => string) & { callPromising(json: string): Promise<string> };
    ahead: { work: Work & { callPromising: Work } };
    configure(json: string, hasNewFiles: boolean): void;
    remove_files(): void;
    take_over(): number;
    interrupt(request: number): void;
    answer(text: string): void;
    post(json: string): void;
  };

/** How often busy Python looks up from its work. */
const BEAT_MS = 50;

const post = (message: FromWorker, ...transfer: ArrayBuffer[]) =>
  postMessage(message, { transfer });
const awaited = new Map<string, (packed: ArrayBuffer | Error) => void>();
const recalled = new Map<string, (compiled: Compiled[]) => void>();
let python: ReturnType<typeof start>;
let lastBeat = 0;

async function read(name: string): Promise<Uint8Array<ArrayBuffer>> {
  post({ type: "need", name });
  const packed = await new Promise<ArrayBuffer | Error>((resolve) => awaited.set(name, resolve));
  if (packed instanceof Error) throw packed;
  return unpack(name, packed).catch((error) => {
    post({ type: "unreadable", name });
    throw error;
  });
}

function recall(key: string): Promise<Compiled[]> {
  post({ type: "recall", key });
  return new Promise((resolve) => recalled.set(key, resolve));
}

async function start(config: PythonConfig) {
  const { files: ownFiles, wheels } = config.packages;
  const [booted, own] = await Promise.all([boot(read), ownFiles ? read(ownFiles) : null]);
  const { pyodide, files, complete } = booted;
  const shelf = new Shelf(files, (key, compiled) =>
    post({ type: "compiled", key, compiled }, compiled.bytes),
  );
  pyodide.pyimport("livedeck.kernel.bytecode").import_from(shelf);
  const { _api, _module } = pyodide as unknown as { _api: object; _module: Engine };
  Object.assign(_api, { on_fatal: fail("crashed") });
  const canPause = settlePausing(_module);
  pyodide.pyimport("livedeck.kernel.blocking").let_asyncio_block();
  complete?.catch(fail("could not start"));
  // Where Python can pause, an import in a cell waits for the download.
  if (own || !complete || !canPause) await complete;
  else pyodide.pyimport("livedeck.kernel.library").hold_imports_until(complete);
  if (own) pyodide.unpackArchive(own, "zip");
  const send = (json: string) => post({ type: "news", json });
  const { Kernel } = pyodide.pyimport("livedeck.kernel.kernel");
  const kernel: Kernel = Kernel(JSON.stringify(config), send);
  pyodide.setInterruptBuffer(beating(kernel.take_over(), _module));
  post({ type: "started", canPause });
  const loading = (what: string) => post({ type: "loading", what });
  const packages = new Packages({ pyodide, files, shelf }, wheels, { read, recall, loading });
  const { call } = kernel;
  const frame = canPause ? (json: string) => call.callPromising(json) : call;
  const install = (sources: string[]) =>
    packages.install(JSON.parse(kernel.packages_for(JSON.stringify(sources))), complete);
  const { work } = kernel.ahead;
  const importer: Importer = {
    install: (source) => install([source]),
    modulesOf: (source) => JSON.parse(kernel.modules_of(source)),
    async import(module, turn) {
      await (canPause ? work.callPromising(module, turn) : work(module, turn));
      shelf.handOver();
    },
    holding: (module) => post({ type: "ahead", module }),
  };
  const configure = async (later: PythonConfig, hasNewFiles: boolean) => {
    Object.assign(wheels, later.packages.wheels);
    const archive = hasNewFiles && later.packages.files && (await read(later.packages.files));
    await complete;
    if (hasNewFiles) kernel.remove_files();
    if (archive) pyodide.unpackArchive(archive, "zip");
    kernel.configure(JSON.stringify(later), hasNewFiles);
  };
  return {
    kernel,
    configure,
    frame,
    install,
    shelf,
    complete,
    ahead: new Ahead(importer, canPause),
  };
}

/** Pyodide asks this for a signal's number all the time. It is meant to be shared memory. */
function beating(signal: number, module: Engine): Uint8Array {
  const buffer = {
    get 0() {
      // This clock is the quicker one to read, but it may be set back.
      if (Math.abs(Date.now() - lastBeat) < BEAT_MS) return 0;
      lastBeat = Date.now();
      announceSignal(module);
      return signal;
    },
    set 0(_) {},
  };
  return buffer as unknown as Uint8Array;
}

async function serve(id: number, request: Request): Promise<string> {
  const { kernel, frame, install, complete } = await python;
  if (request.type === "prepare") {
    return install(request.sources).then(
      () => "{}",
      (error) => JSON.stringify({ failure: describe("could not load a package", error) }),
    );
  }
  // The others can pause until the standard library has arrived.
  if (request.type === "assist") await complete;
  const json = JSON.stringify({ ...request, id });
  lastBeat = Date.now();
  return request.type === "call" ? frame(json) : kernel[request.type](json);
}

function describe(what: string, error: unknown): string {
  const text = String((error as Error | undefined)?.message ?? error);
  return `Python ${what}: ${text.trim().split("\n").at(-1)}`;
}

function fail(what: string) {
  return (error: unknown) =>
    post({ type: "failed", message: describe(what, error), isCrash: what === "crashed" });
}

// The cell says what went wrong; Pyodide's own report asks to be sent to its maintainers.
console.error = console.warn;
addEventListener("unhandledrejection", (event) => event.preventDefault());

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "start") {
    python = start(data.config);
    python.catch(fail("could not start"));
  } else if (data.type === "configure") {
    python = python.then(async (started) => {
      await started.configure(data.config, data.hasNewFiles);
      return started;
    });
    python.catch(fail("could not take the new build"));
  } else if (data.type === "payload") {
    awaited.get(data.name)?.(data.packed);
    awaited.delete(data.name);
  } else if (data.type === "recalled") {
    recalled.get(data.key)?.(data.compiled);
    recalled.delete(data.key);
  } else if (data.type === "plan") {
    void python.then(({ ahead }) => ahead.plan(data.sources));
  } else if (data.type === "interrupt") {
    void python.then(({ kernel }) => kernel.interrupt(data.id));
  } else if (data.type === "answer") {
    void python.then(({ kernel }) => kernel.answer(data.text));
  } else if (data.type === "post") {
    void python.then(({ kernel }) => kernel.post(data.json));
  } else {
    python
      .then(({ ahead, shelf }) =>
        ahead.givingWayTo(() => serve(data.id, data.request)).finally(() => shelf.handOver()),
      )
      .then((json) => post({ type: "reply", id: data.id, json }), fail("crashed"));
  }
});
