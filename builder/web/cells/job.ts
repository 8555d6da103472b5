// What a cell asks of Python, and how long Python may take over it.

import type { Call, OutputItem, Reply } from "../python/protocol";
import { python } from "./config";
import { likelyPackages, packagesBehind } from "./guess";
import { endOfSlide, type Namespace, type Step } from "./namespace";
import type { Process, Progress } from "./process";

// The times for which code may still finish by itself.
const ABORTED_MS = 200;
const HIDDEN_IN_THE_WAY_MS = 1000;
const HIDDEN_MS = 10_000;
export const CATCHING_UP_MS = 15_000;

// And those for which it may ignore an interrupt, before Python is ended and its imports are lost.
const WATCHED_MS = 2000;
const UNWATCHED_MS = 9000;

/** The slide of a job. */
export interface Viewing {
  hidden: boolean;
  limitMs: number;
}

export interface Job {
  namespace: Namespace;
  viewing: Viewing;
  work: { step: Step } | { call: Call };
  /** No one wants its outcome any longer. */
  signal: AbortSignal;
  output(item: OutputItem): void;
  /** Python has crashed, and all that the job has put out will come again. */
  startsOver(): void;
  /** It waits for `interpreter.answer`. */
  ask?(): void;
  /** Null once it runs. */
  waiting(progress: Progress | null): void;
}

export type Ending = "stopped" | "aborted" | "hidden" | "late" | "skipped";

export type Outcome =
  ({ type: "done" } & Reply) | { type: Ending } | { type: "failed"; message: string };

/** The code that Python runs at this moment. */
export interface Running {
  job: Job;
  /** An earlier cell that runs unseen; else it is the job's own work, or the setup. */
  earlier?: Step;
  since: number;
  asks: boolean;
  ending?: Ending;
}

export function cellOf({ work }: Job): number {
  return "step" in work ? work.step.cell : work.call.cell;
}

/** When to interrupt it, if ever, and why. `next` is a job of the shown slide that waits for it. */
export function deadline(running: Running, next: Job | undefined): [ms: number, Ending] | null {
  const { job, earlier, since, asks } = running;
  const { hidden, limitMs } = job.viewing;
  const left = (ms: number) => ms - (performance.now() - since);
  const step = earlier ?? ("step" in job.work ? job.work.step : null);
  const isDropped = job.signal.aborted && (asks || !(python.shared && earlier));
  if (isDropped) return [asks ? 0 : ABORTED_MS, hidden ? "hidden" : "aborted"];
  if (asks) return null;
  const isWatched = !(hidden || job.signal.aborted);
  if (isWatched && !earlier) return limitMs < 2 ** 31 ? [left(limitMs), "late"] : null;
  // Later slides need it, so ending it now would only start it again.
  if (step && (isWatched || (python.shared && (!next || cellOf(next) > step.cell)))) {
    return step.hasEnded ? null : [left(Math.min(limitMs, CATCHING_UP_MS)), "skipped"];
  }
  return [next ? Math.max(ABORTED_MS, left(HIDDEN_IN_THE_WAY_MS)) : HIDDEN_MS, "hidden"];
}

export function patience(ending: Ending, { canPause, hasPackages }: Process): number {
  if (ending === "hidden" && (canPause || hasPackages)) return UNWATCHED_MS;
  // Without a pause Python hears only while it awaits, and then at once.
  return canPause ? WATCHED_MS : ABORTED_MS;
}

/** A Python that can pause does so at the next module, unless this one hangs. */
export function patienceWithAhead({ canPause }: Process): number {
  return canPause ? UNWATCHED_MS : ABORTED_MS;
}

/** A guess at whether the job, or a cell beside it, is about to import the module in any case. */
export function mayImport(job: Job, module: string): boolean {
  const cell = cellOf(job);
  const beside = python.cells.slice(python.shared ? 0 : cell, endOfSlide(cell));
  const runs = [...beside, ...("step" in job.work ? [job.work.step] : [])];
  const likely = likelyPackages(runs.map(({ source }) => source));
  return packagesBehind(module).every((name) => likely.has(name));
}
