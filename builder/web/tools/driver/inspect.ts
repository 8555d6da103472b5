// What is wrong with the slide that shows. `livedeck/browser/slide_faults.py` words it.

import { all } from "../../base/dom";
import type { CellFault } from "../../base/host";
import { LEGIBLE_SCALE } from "../../base/numbers";
import { slideAt } from "./slides";

interface Marked {
  /** An index into the slide's lines. */
  line: number;
  message: string;
}

interface Inspection {
  formulas: Marked[];
  diagrams: Marked[];
  undrawn: Marked[];
  cut: Marked[];
  wrapped: Marked[];
  cells: { line: number; state?: string; raises: boolean }[];
  fit: number;
  /** Whether it scrolls, though its author did not ask for that. */
  scrolls: boolean;
  links: { written: string; url: string }[];
}

export function inspect(index: number): Inspection {
  const slide = slideAt(index);
  const scale = Number(slide.dataset.fit) || 1;
  const marked = (element: HTMLElement, message = ""): Marked => ({
    line: Number(element.closest<HTMLElement>("[data-line]")?.dataset.line) || 0,
    message,
  });
  return {
    formulas: all(slide, ".katex-error").map((each) => marked(each, each.title)),
    diagrams: all(slide, ".diagram[data-error]").map((each) => marked(each, each.dataset.error)),
    undrawn: [
      ...all(slide, ".live .ld-failure").map((each) => marked(each, each.textContent)),
      ...all(slide, ".ld-html:not(:has(.ld-failure)) [data-needs-network]").map((each) =>
        marked(each, `it needs the network for ${each.dataset.needsNetwork}`),
      ),
    ],
    cut: all(slide, ".live [data-cut]").map((each) => marked(each, each.dataset.cut)),
    wrapped: all(slide, ".live-code").flatMap((code) =>
      wrappedLine(code).map((line) => ({ line: marked(code).line + line, message: "" })),
    ),
    cells: all(slide, ".live").map((each) => ({
      line: marked(each).line,
      // An exercise is left for the student to run.
      state: each.hasAttribute("data-exercise") ? "ready" : each.dataset.state,
      raises: each.hasAttribute("data-raises"),
    })),
    fit: Math.min(
      slide.closest(".livedeck-document") && scale >= LEGIBLE_SCALE ? 1 : scale,
      ...all(slide, "[data-code-fit]").map((each) => Number(each.dataset.codeFit)),
    ),
    scrolls: slide.matches("[data-scrolling]:not(.ld-scrollable)"),
    links: all(slide, "a[href]")
      .filter((each) => each instanceof HTMLAnchorElement)
      .map((each) => ({ written: each.getAttribute("href") ?? "", url: each.href })),
  };
}

/** The index of the longest line, if any wraps. */
function wrappedLine(code: HTMLElement): number[] {
  const blocks = all(code, ".cm-line, pre > code");
  const lines = blocks.flatMap((each) => each.textContent.split("\n"));
  const height = blocks.reduce((sum, each) => sum + each.offsetHeight, 0);
  if (height < (lines.length + 0.5) * Number.parseFloat(getComputedStyle(code).lineHeight))
    return [];
  const lengths = lines.map((line) => line.length);
  return [lengths.indexOf(Math.max(...lengths))];
}

export async function rehearse(index: number, timeoutMs: number): Promise<CellFault[]> {
  return (await globalThis.livedeckModules?.live?.rehearse(slideAt(index), timeoutMs)) ?? [];
}
