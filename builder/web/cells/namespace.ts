// The names that cells share, and the runs from which a Python can make them again.

import type { CellConfig, Fault, Run } from "../python/protocol";
import { hasEditor, python, shows } from "./config";
import { savedEdit } from "./edits";
import type { Process } from "./process";

export interface Step extends Run {
  /** Why it did not come to its end. A step that is `stopped` or `late` is not tried again unseen. */
  trouble?: "failed" | "waits" | "stopped" | "late";
  /** Once it has, it is never given up for being slow. */
  hasEnded?: boolean;
  fault?: Fault;
}

/** How to get from what Python holds to what a job needs. */
export interface Plan {
  afresh: boolean;
  steps: Step[];
}

let namespaces = 0;

export abstract class Namespace {
  readonly id = namespaces++;
  protected openIn: Process | null = null;
  protected readonly steps = new Map<number, Step>();

  /** The run that a cell is to make. Unless it is `fresh`, it is the one it has made before. */
  stepFor(cell: number, source: string, fresh: boolean): Step {
    const before = this.steps.get(cell);
    const again = !fresh && before?.source === source && !isSkipped(before);
    const step = again ? before : newStep(cell, source, fresh);
    // Its start must not count twice.
    if (step.trouble === "waits") this.openIn = null;
    delete step.trouble;
    this.steps.delete(cell);
    this.steps.set(cell, step);
    return step;
  }

  /** As if the cell had never been run on its slide. */
  forget(cell: number): void {
    this.steps.delete(cell);
    this.openIn = null;
  }

  opened(process: Process): void {
    this.openIn = process;
  }

  /** The steps of the cells before it, as far as they have run. */
  above(cell: number): Step[] {
    const steps = [...this.steps.values()].filter((step) => step.cell < cell);
    return steps.sort((one, other) => one.cell - other.cell);
  }

  /** For a run of the cell, or for a call of one of its functions. */
  abstract plan(process: Process, cell: number, isCall: boolean): Plan;

  /** Python has made the step, or with null, a part of one that nothing should build on. */
  abstract took(step: Step | null): void;

  /** The steps on whose names a cell's result depends, so that it must run again if they change. */
  abstract before(cell: number): Step[];
}

/** Those of one slide. As in a notebook, running a cell again goes on from where things are. */
class Separate extends Namespace {
  plan(process: Process, cell: number, isCall: boolean): Plan {
    if (this.openIn === process) return { afresh: false, steps: [] };
    const steps = [...this.steps.values()].filter((step) => isCall || step.cell !== cell);
    return { afresh: true, steps };
  }

  took(): void {}

  before(): Step[] {
    return [];
  }
}

/** Those of the whole deck. Python holds the first few steps, and goes on or starts from the top. */
class Shared extends Namespace {
  private taken: { cell: number; key: string }[] = [];

  override opened(process: Process): void {
    super.opened(process);
    this.taken = [];
  }

  plan(process: Process, cell: number, isCall: boolean): Plan {
    // A demo's function sees the cells after it on its slide too, as far as they have run.
    const last = this.taken.at(-1)?.cell ?? -1;
    const end = isCall ? endOfSlide(cell) : cell;
    const needed = this.before(end);
    const goesOn =
      this.openIn === process && this.taken.every(({ key }, n) => key === keyOf(needed[n]));
    if (goesOn && isCall && last >= cell) return { afresh: false, steps: [] };
    const steps = needed.filter((step) => step.cell <= cell || step.hasEnded);
    return { afresh: !goesOn, steps: goesOn ? steps.slice(this.taken.length) : steps };
  }

  took(step: Step | null): void {
    if (step) this.taken.push({ cell: step.cell, key: keyOf(step) });
    else this.openIn = null;
  }

  before(cell: number): Step[] {
    return python.cells.slice(0, cell).flatMap((config, index) => {
      if (!this.steps.has(index) && runsByItself(config)) {
        this.steps.set(index, newStep(index, savedEdit(config).text ?? config.source));
      }
      return this.steps.get(index) ?? [];
    });
  }
}

const shared = python.shared ? new Shared() : null;

export function namespaceOfSlide(): Namespace {
  return shared ?? new Separate();
}

/** In `serve`, where these cells have other code now. */
export function forgetSharedSteps(cells: number[]): void {
  for (const cell of cells) shared?.forget(cell);
}

export function isSkipped({ trouble }: Step): boolean {
  return trouble === "stopped" || trouble === "late";
}

/** Equal for steps that do the same. */
export function keyOf(step: Step | undefined): string {
  return step ? `${step.cell} ${step.seed} ${step.answers.length}` : "";
}

function newStep(cell: number, source: string, fresh = false): Step {
  const stored = fresh ? undefined : python.cells[cell]?.seed;
  const seed = stored ?? crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;
  return { cell, source, seed, answers: [] };
}

function runsByItself(config: CellConfig): boolean {
  return (hasEditor(config) || config.mode === "hidden") && !config.manual;
}

export function endOfSlide(cell: number): number {
  const starts = (each: CellConfig, n: number) => n > cell && shows(each) && !each.position;
  const next = python.cells.findIndex(starts);
  return next < 0 ? python.cells.length : next;
}
