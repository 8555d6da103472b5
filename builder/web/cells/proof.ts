// For `check`: an exercise's solution must pass its tests, and its starting code must not.

import type { CellFault } from "../base/host";
import type { Surroundings } from "./cell";
import { python } from "./config";
import { interpreter } from "./interpreter";
import type { Outcome } from "./job";

const ASKS = "asks for input, so nothing can prove it; take its values from a function's arguments";

export async function prove(exercise: number, slide: Surroundings): Promise<CellFault[]> {
  const after = [...python.cells.entries()].slice(exercise + 1);
  const end = after.findIndex(([, cell]) => cell.role === "exercise");
  const solutions = after
    .slice(0, end < 0 ? undefined : end)
    .filter(([, cell]) => cell.mode === "solution");
  const faults: CellFault[] = [];
  const start = await attempt(exercise, exercise, slide);
  if (start.type === "done" && start.verdict?.passed) {
    const message = "The starting code of this exercise passes its test already.";
    faults.push({ cell: exercise, line: 1, message });
  } else if (start.type === "failed") {
    faults.push({ cell: exercise, line: 1, message: start.message });
  } else if (
    start.type === "done" &&
    start.fault &&
    python.cells[start.fault.cell]?.mode === "setup"
  ) {
    return [start.fault];
  }
  for (const [cell] of solutions) {
    faults.push(...faultsOf(cell, exercise, await attempt(cell, exercise, slide)));
  }
  return faults;
}

function faultsOf(cell: number, exercise: number, outcome: Outcome): CellFault[] {
  const fault = (what: string, line = 1, at = cell) => [
    { cell: at, line, message: `The solution ${what}` },
  ];
  if (outcome.type === "aborted" || (outcome.type === "done" && outcome.asks))
    return fault(`${ASKS}.`);
  if (outcome.type !== "done") return fault("did not finish.");
  if (outcome.fault) {
    return fault(
      `fails with ${outcome.fault.message}`,
      outcome.fault.cell === exercise ? outcome.fault.line : 1,
    );
  }
  const { verdict } = outcome;
  return verdict?.passed === false
    ? fault(`fails this test. ${verdict.message}`, verdict.line, verdict.cell)
    : [];
}

/** Runs the code of a cell in the exercise's place, unseen and without leaving its names. */
async function attempt(cell: number, exercise: number, slide: Surroundings): Promise<Outcome> {
  const { namespace, viewing } = slide;
  const abort = new AbortController();
  namespace.forget(exercise);
  const step = namespace.stepFor(exercise, python.cells[cell]?.source ?? "", true);
  const unseen = { waiting() {}, output() {}, startsOver() {}, ask: () => abort.abort() };
  const outcome = await interpreter.submit({
    namespace,
    viewing,
    signal: abort.signal,
    work: { step },
    ...unseen,
  });
  namespace.forget(exercise);
  return outcome;
}
