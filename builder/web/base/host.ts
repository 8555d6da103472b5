import type { RevealApi } from "reveal.js";

/** What the deck offers to the cells, which are bundled apart. */
export interface Host {
  reveal: RevealApi;
  /** Typesets TeX into the element; synchronous once KaTeX has loaded. Bad TeX shows as an error. */
  typeset(element: HTMLElement, tex: string, display: boolean): Promise<void>;
  /** Calls back once a new theme's styles apply. Returns a function that ends the calls. */
  onThemeChange(listener: () => void): () => void;
  windows: Windows;
}

/** Keeps the audience window and the slides of the speaker view in step. */
export interface Windows {
  role: "audience" | "speaker" | "upcoming";
  /** Whether Python runs here: in the audience's window, or in a speaker view that has lost it. */
  readonly leads: boolean;
  onLeadChange(listener: () => void): void;
  /** Tells the other windows. The value must survive JSON. */
  publish(topic: string, value: unknown): void;
  /** Hears other windows only, starting with the last value that one of them published. */
  subscribe(topic: string, listener: (value: unknown) => void): () => void;
}

/** The exports of `entries/live.ts`. */
export interface LiveModule {
  /** Called once, when reveal.js is ready and the first slide shows. */
  start(host: Host): void;
  /** Runs the slide's cells, manual ones too, and resolves once each has drawn or failed. */
  settle(slide: HTMLElement, timeoutMs: number): Promise<void>;
  /** Like `settle`, then tries each control at its extremes and puts it back. */
  rehearse(slide: HTMLElement, timeoutMs: number): Promise<CellFault[]>;
  /** In `serve`, once the changed slides are replaced. See `cells/renewal.ts`. */
  renew(python: unknown, keepsCells: boolean, hasNewFiles: boolean): void;
}

/** Sent to the slide with 1 or -1 before a key turns it. What steps instead cancels it. */
export const STEPPING = "livedeck-stepping";

export interface CellFault {
  /** The cell's place among all cells of the deck, `setup` ones included, from 0. */
  cell: number;
  /** Within the cell, from 1. */
  line: number;
  message: string;
  /** Where the first of the earlier cells failed on which it builds. */
  cause?: [cell: number, line: number];
}

/** `window.livedeckStage`, through which `check` and `export` drive the page. */
export interface Stage {
  /**
   * Goes to the slide and resolves when it looks final: fonts and images loaded, maths and
   * diagrams drawn, cells settled, and fitted. Without `fragment`, all its fragments show.
   */
  show(column: number, row: number, fragment?: number, cellTimeoutMs?: number): Promise<void>;
  /** Scrolls to what a long slide has not shown yet, and tells whether there was any. */
  scrollOn(): Promise<boolean>;
  /** For `serve`: readies slides that have come after the start, with the URLs of their build. */
  adopt(slides: HTMLElement[], resources: Record<string, string>): Promise<void>;
}

declare global {
  var livedeckStage: Stage;
}

declare module "./load" {
  interface Modules {
    live: LiveModule;
    lesson: { start(host: Host): void };
  }
}
