// What to tell the viewer of earlier cells that did not come to their end.

import { all } from "../base/dom";
import type { CellFault } from "../base/host";
import type { Fault } from "../python/protocol";
import { python, shows } from "./config";
import { CATCHING_UP_MS } from "./job";
import type { Step } from "./namespace";

const WHAT_HAPPENED = {
  failed: "failed",
  waits: "waits for an answer",
  stopped: "was stopped",
  late: `did not finish within ${CATCHING_UP_MS / 1000} s, and was skipped`,
};
const LONGEST_REASON = 90;

/** The first of the chain of cells, each of which left the next without something. */
export function firstCause(fault: Fault, earlier: Step[]): Step | undefined {
  const suppliers = new Map(fault.suppliers);
  const leftUndone = ({ cell, trouble, fault: own }: Step) => {
    const line = suppliers.get(cell);
    if (line === undefined || !trouble) return false;
    if (trouble !== "failed") return true;
    // One that is meant to fail explains only a name that is missing altogether.
    if (python.cells[cell]?.raises && !fault.message.startsWith("NameError")) return false;
    return own?.cell !== cell || own.line <= line;
  };
  const step = earlier.filter(leftUndone).at(-1);
  if (step?.trouble !== "failed" || !step.fault) return step;
  const before = earlier.filter(({ cell }) => cell < step.cell);
  return firstCause(step.fault, before) ?? step;
}

/** One line. A cell that was skipped is told even to one that does not fail. */
export function troubles(cell: number, faults: Fault[], earlier: Step[]): string {
  const cause = faults.map((fault) => firstCause(fault, earlier)).find(Boolean);
  const step = cause ?? earlier.find(({ trouble }) => trouble === "late");
  if (!step?.trouble) return "";
  const reason = step.trouble === "failed" && step.fault ? ` (${brief(step.fault.message)})` : "";
  const outcome = cause ? "and this cell builds on it" : "so its names may be missing";
  return `${nameOf(step.cell, cell)} ${WHAT_HAPPENED[step.trouble]}${reason}, ${outcome}.`;
}

/** For `check`: no slide shows what went wrong in a hidden cell. */
export function hiddenFaults(earlier: Step[]): CellFault[] {
  return earlier.flatMap(({ cell, trouble, fault }) => {
    const { mode, raises } = python.cells[cell] ?? {};
    if (mode !== "hidden" || raises || !trouble || trouble === "waits") return [];
    if (fault) return withCause(fault, earlier);
    return { cell, line: 1, message: `This hidden cell ${WHAT_HAPPENED[trouble]}.` };
  });
}

export function withCause(fault: Fault, earlier: Step[]): CellFault {
  const { cell, line, message } = fault;
  const step = firstCause(fault, earlier);
  const at = step?.trouble === "failed" && step.fault ? step.fault : { cell: step?.cell, line: 1 };
  return { cell, line, message, cause: at.cell === undefined ? undefined : [at.cell, at.line] };
}

function brief(message: string): string {
  const sentence = message.split(/\.(?: |$)/)[0] ?? "";
  return sentence.length > LONGEST_REASON ? `${sentence.slice(0, LONGEST_REASON)}…` : sentence;
}

function nameOf(cell: number, asking: number): string {
  const { mode, slide = "", position = 0 } = python.cells[cell] ?? {};
  if (mode === "hidden") return "A hidden cell";
  const between = python.cells.slice(cell + 1, asking + 1).filter(shows);
  if (between.every((each) => each.position)) return `Cell ${position + 1} of this slide`;
  const heading = document.getElementById(slide)?.querySelector("h1, h2, h3, h4")?.cloneNode(true);
  if (!(heading instanceof HTMLElement)) return "A cell on an earlier slide";
  // A typeset formula holds its text three times.
  for (const formula of all(heading, "[data-tex]")) {
    formula.replaceWith(formula.dataset.tex?.replace(/[\\{}]/g, "") ?? "");
  }
  return `A cell on the slide “${heading.textContent.trim()}”`;
}
