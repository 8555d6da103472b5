// What the page and the worker say to each other. `livedeck/kernel` serves the requests.

/** Plain data from Python's `to_view`: something to draw. */
export interface ViewData {
  kind: string;
  /** The name by which an `update` replaces it. */
  display?: string;
}

/** Written by `livedeck/gather/python.py`. */
export interface PythonConfig {
  cells: CellConfig[];
  /** Whether names carry from slide to slide. */
  shared: boolean;
  packages: {
    wheels: Record<string, { fileName: string; resource: string; key: string }>;
    /** The packages to load before importing a module, by its dotted name. */
    requires: Record<string, string[]>;
    files: string | null;
  };
}

export interface CellConfig {
  id: string;
  /** A `hidden` cell runs unseen in its turn, and a `stored` one never. */
  mode: "live" | "demo" | "setup" | "test" | "solution" | "hidden" | "stored";
  role: "" | "exercise" | "trace";
  manual: boolean;
  raises: boolean;
  source: string;
  /** The id of its slide, which may be empty. */
  slide: string;
  /** Among the visible cells of its slide, from 0. */
  position: number;
  /** Its stored result, or the name of the payload that holds it. */
  stored?: StoredItem[] | string;
  /** With `--prerun`: that of the run whose result is stored. */
  seed?: number;
}

/** The interpreter's payloads, in the order in which a start needs them. */
export const INTERPRETER = {
  glue: "python-glue.payload.js",
  wasm: "python-wasm.payload.js",
  snapshot: "python-snapshot.payload.js",
  library: "python-library.payload.js",
};

/** All that decides what one run of a cell does, so that it can be repeated. */
export interface Run {
  cell: number;
  source: string;
  seed: number;
  /** To `input()`, in order. */
  answers: string[];
}

export interface Call {
  cell: number;
  handle: number;
  values: Record<string, unknown>;
}

export type Request =
  /** Answered once Python is up and has the packages that the sources import. */
  | { type: "prepare"; sources: string[] }
  | ({ namespace: number } & (
      | { type: "open"; cell: number }
      | ({ type: "run"; seen: boolean } & Run)
      | ({ type: "call" } & Call)
      /** For the editor, with the code before its cursor. */
      | { type: "assist"; text: string }
    ));

export interface Fault {
  cell: number;
  line: number;
  message: string;
  traceback: string;
  /** The earlier cells that were to set what it lacks, each with the last line that does. */
  suppliers?: [cell: number, line: number][];
}

/** A failure has the line of the test that it came from. */
export interface Verdict {
  passed: boolean;
  message: string;
  cell?: number;
  line?: number;
}

export interface Assistance {
  /** How many characters before the cursor an option replaces. */
  typed: number;
  options: [label: string, kind: string][];
  signature?: string;
  about?: string;
}

export interface Reply {
  view?: ViewData;
  fault?: Fault;
  verdict?: Verdict;
  /** One that a widget shows, and that ended nothing. */
  handled?: Fault;
  /** For `check`: what the slide has said of things that go otherwise than on a laptop. */
  warnings?: Omit<Fault, "traceback">[];
  /** For `check`: the run drew random numbers that the author has not seeded. */
  byChance?: boolean;
  /** The run ended at an `input()`, since it could not wait. */
  asks?: boolean;
  interrupted?: boolean;
  /** The interrupt reached the code, which may have handled it. */
  cutShort?: boolean;
  assistance?: Assistance;
  /** Why `prepare` failed. */
  failure?: string;
}

/** With `frame`, it comes from the first frame of the callback that has this handle. */
export type OutputItem = { frame?: number } & (
  | { type: "stdout" | "stderr"; text: string }
  /** The latest end of a flood of text, which replaces the one before. */
  | { type: "tail"; text: string; cut: boolean }
  | { type: "view" | "update"; view: ViewData }
  | { type: "clear" }
);

/** `raised` is the traceback of a cell that is meant to fail. */
export type StoredItem = OutputItem | { type: "raised"; text: string };

/** What Python says while it works. After `ask`, it waits for an answer. */
export type News = OutputItem | { type: "ask" } | { type: "importing"; importing: boolean };

/** The bytecode of some modules of one package, one after the other. */
export interface Compiled {
  sizes: [path: string, size: number][];
  bytes: ArrayBuffer;
}

export type ToWorker =
  | { type: "start"; config: PythonConfig }
  /** That of a later build, in `serve`. */
  | { type: "configure"; config: PythonConfig; hasNewFiles: boolean }
  | { type: "payload"; name: string; packed: ArrayBuffer | Error }
  | { type: "recalled"; key: string; compiled: Compiled[] }
  | { type: "request"; id: number; request: Request }
  /** The cells whose packages to import while there is no request. */
  | { type: "plan"; sources: string[] }
  | { type: "interrupt"; id: number }
  | { type: "answer"; text: string }
  /** For the code that runs, from a view of its own. */
  | { type: "post"; json: string };

export type FromWorker =
  | { type: "need"; name: string }
  | { type: "unreadable"; name: string }
  | { type: "recall"; key: string }
  | { type: "compiled"; key: string; compiled: Compiled }
  | { type: "started"; canPause: boolean }
  | { type: "loading"; what: string }
  /** An import for a later slide holds Python, or no longer does. */
  | { type: "ahead"; module: string | null }
  | { type: "news"; json: string }
  | { type: "reply"; id: number; json: string }
  /** This worker is of no further use. */
  | { type: "failed"; message: string; isCrash: boolean };
