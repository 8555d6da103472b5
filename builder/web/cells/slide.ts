// The cells of one slide: their order, their buttons, and the other windows.

import { onPress, part } from "../base/dom";
import type { CellFault, Host } from "../base/host";
import { assistant } from "./assistant";
import { Cell } from "./cell";
import { cellsIn, configOf, python } from "./config";
import { Display } from "./display";
import { interpreter } from "./interpreter";
import { namespaceOfSlide } from "./namespace";
import { prove } from "./proof";
import { SourcePane } from "./source";

const ACTIONS = ["run", "stop", "reset"] as const;
type Action = (typeof ACTIONS)[number] | "answer";

interface Press {
  action: Action;
  /** In every press, since a window that opens later hears only the last. */
  resetAt: number;
  text?: string;
}

export class Slide {
  private readonly namespace = namespaceOfSlide();
  private readonly viewing = { hidden: true, limitMs: Number.POSITIVE_INFINITY };
  private readonly sources = new Map<Cell, SourcePane>();
  /** Of the cells that never run. */
  private readonly stills: Display[] = [];
  private readonly subscriptions: (() => void)[] = [];
  private working: Promise<void> | null = null;

  constructor(
    section: HTMLElement,
    private readonly host: Host,
  ) {
    for (const root of cellsIn(section)) this.adopt(root, section);
    this.start();
    for (const cell of this.cells) {
      const hear = (press: unknown) => this.act(cell, press as Press);
      this.subscriptions.push(host.windows.subscribe(`cell:${cell.index}:action`, hear));
    }
  }

  private get cells(): Cell[] {
    return [...this.sources.keys()];
  }

  /** Also when this window gains or loses the lead. */
  start(): void {
    for (const cell of this.cells) cell.start();
    void this.work();
  }

  setActive(active: boolean): void {
    if (this.viewing.hidden !== active || this.host.windows.role === "upcoming") return;
    this.viewing.hidden = !active;
    for (const cell of this.cells) cell.setActive(active);
    interpreter.review();
    void this.work();
  }

  showEditors(): void {
    for (const source of this.sources.values()) void source.showEditor();
  }

  /** Runs every cell but the exercises, each for at most the given time, up to a prompt. */
  async settle(limitMs: number): Promise<void> {
    const cells = this.cells.filter((cell) => !cell.isExercise);
    const waiting = cells.find((cell) => cell.manual && cell.state === "idle");
    if (waiting) {
      for (const cell of cells.slice(cells.indexOf(waiting))) cell.schedule();
    }
    if (this.cells.some((cell) => cell.state === "waiting")) return;
    const asks = new Promise<void>((resolve) => {
      for (const cell of this.cells) cell.onWait = resolve;
    });
    await this.limited(limitMs, () => Promise.race([this.work(), asks]));
    await Promise.all(this.cells.map((cell) => cell.storedDrawn));
    await Promise.all(this.stills.map((still) => still.stored.drawn));
  }

  async rehearse(limitMs: number): Promise<CellFault[]> {
    await this.settle(limitMs);
    const faults = new Map<string, CellFault>();
    let trying = "";
    const note = ({ cell, line, message, cause }: CellFault) => {
      const key = `${cell}:${line}:${message.split(":")[0]}`;
      const full = trying ? `${message} (with ${trying})` : message;
      if (!faults.has(key)) faults.set(key, { cell, line, message: full, cause });
    };
    for (const cell of this.cells) cell.faults.forEach(note);
    await this.limited(limitMs, async () => {
      // Python is held by a cell that waits for an answer.
      for (const cell of this.cells.some(({ state }) => state === "waiting") ? [] : this.cells) {
        cell.onFault = note;
        for (const view of cell.views) {
          await view.rehearse((what) => {
            trying = what;
          });
          trying = "";
        }
        cell.onFault = () => {};
        const { host, namespace, viewing } = this;
        if (cell.isExercise) (await prove(cell.index, { host, namespace, viewing })).forEach(note);
      }
    });
    return [...faults.values()];
  }

  destroy(): void {
    for (const end of this.subscriptions) end();
    for (const [cell, source] of this.sources) {
      cell.destroy();
      source.destroy();
    }
  }

  private adopt(root: HTMLElement, section: HTMLElement): void {
    const config = configOf(root, section);
    if (!config) return;
    if (config.mode === "stored") {
      const still = new Display(
        root,
        config,
        this.host,
        async () => null,
        () => {},
      );
      still.apply({ type: "clear" });
      this.stills.push(still);
      return;
    }
    const { windows } = this.host;
    const index = python.cells.indexOf(config);
    const { host, namespace, viewing } = this;
    const cell = new Cell(root, index, { host, namespace, viewing }, (text) =>
      press("answer", text),
    );
    const press = (action: Action, text?: string) => {
      const afresh = action === "reset" || (action === "run" && cell.maybeStuck);
      const resetAt = afresh ? Date.now() : cell.resetAt;
      this.act(cell, { action, resetAt, text });
      windows.publish(`cell:${index}:action`, { action, resetAt, text });
    };
    const assist = assistant(`mirror/cell:${index}/assist`, windows, namespace, this.subscriptions);
    const listener = { run: () => press("run"), assist };
    const source = new SourcePane(root, config, `cell:${index}`, windows, listener);
    this.sources.set(cell, source);
    for (const action of ACTIONS) {
      onPress(part(root, `live-${action}`), () => {
        if (action === "reset") source.reset();
        press(action);
      });
    }
  }

  private act(cell: Cell, { action, resetAt, text = "" }: Press): void {
    cell.resetAt = Math.max(cell.resetAt, resetAt);
    if (!this.host.windows.leads) return;
    if (action === "stop") {
      cell.stop();
    } else if (action === "answer") {
      cell.answer(text);
    } else if (action === "run") {
      // The cells after it may use its names, so their results would be out of date.
      const later = this.cells.slice(this.cells.indexOf(cell) + 1);
      const following = later.filter((each) => !each.manual && each.state !== "stopped");
      for (const each of [cell, ...following]) each.schedule(true);
    } else {
      for (const each of this.cells) {
        if (each === cell || each.state !== "stopped") this.namespace.forget(each.index);
        if (each.manual) each.clear();
        else if (each === cell || each.state !== "stopped") each.schedule(true);
      }
    }
    void this.work();
  }

  /** Resolves once no cell is due. */
  work(): Promise<void> {
    const next = () => (this.viewing.hidden ? undefined : this.cells.find((cell) => cell.due));
    const runAll = async () => {
      for (let cell = next(); cell; cell = next()) {
        await cell.run(this.sources.get(cell)?.text ?? "");
      }
      this.working = null;
    };
    if (next()) this.working ??= runAll();
    return this.working ?? Promise.resolve();
  }

  private async limited(limitMs: number, work: () => Promise<void>): Promise<void> {
    this.viewing.limitMs = limitMs;
    interpreter.review();
    await work();
    this.viewing.limitMs = Number.POSITIVE_INFINITY;
    interpreter.review();
  }
}
