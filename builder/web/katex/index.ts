import "katex/dist/katex.css";
import katex from "katex";
import { definesMacros, fromMathJax, MATHJAX_MACROS } from "./mathjax";

export { definesMacros };

const LONGEST_UNBROKEN = 80; // Characters of TeX. Only longer formulas break across lines.

const macros: Record<string, string> = { ...MATHJAX_MACROS };

export function addMacros(added: Record<string, string>): void {
  Object.assign(macros, added);
}

/** What a formula defines holds for all others. A fault shows as `.katex-error`. */
export function render(element: HTMLElement, tex: string, display: boolean): void {
  try {
    katex.render(fromMathJax(tex), element, {
      displayMode: display || /\\tag|\\begin\s*{CD}/.test(tex),
      macros,
      globalGroup: definesMacros(tex),
      strict: "ignore",
      maxExpand: 10_000,
    });
    if (tex.length <= LONGEST_UNBROKEN) element.firstElementChild?.classList.add("livedeck-whole");
  } catch (error) {
    const fault = Object.assign(document.createElement("span"), {
      className: "katex-error",
      title: error instanceof Error ? error.message : String(error),
      textContent: tex,
    });
    element.replaceChildren(fault);
  }
}

declare module "../resources/load" {
  interface Modules {
    katex: typeof import("./index");
  }
}
