import type { Host } from "../base/host";
import type { ViewData } from "../python/protocol";

/** The result of a callback; no view where it raised or was stopped. */
export interface Frame {
  handle: number;
  values: Record<string, unknown>;
  view: ViewData | null;
}

/** What a cell offers to the views in its output. */
export interface ViewContext {
  host: Host;
  /** For a bundle that loads later, and has views within its own. */
  createView(data: ViewData, context: ViewContext): View;
  /** The same in every window and on every run, for topics of `host.windows`. */
  key: string;
  /**
   * Calls a function that Python registered, with JSON values. Resolves to the view of its result,
   * or to null when it raised or was stopped, which the cell then shows. Never rejects.
   */
  call(handle: number, values: Record<string, unknown>): Promise<ViewData | null>;
  /** Hands a JSON value to the cell's code while that still runs, which no call could reach. */
  post(value: unknown): void;
}

export interface View {
  element: HTMLElement;
  /** Resolves once the first picture is drawn. */
  drawn: Promise<void>;
  /** Only an active view animates or calls Python. An inactive one keeps its last picture. */
  setActive(active: boolean): void;
  /** In a window that follows, where nothing calls Python: a frame of the one that leads. */
  follow(frame: Frame): void;
  /** Shows other data in place, and tells whether it could. */
  update(data: ViewData): boolean;
  /** Tries each control at its extremes through `call`, says which before each, and puts it back. */
  rehearse(trying: (what: string) => void): Promise<void>;
  destroy(): void;
}
