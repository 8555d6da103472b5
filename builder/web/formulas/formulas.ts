// Typesets the formulas of the slides.

import { config } from "../resources/config";
import { loadModule } from "../resources/load";

const macros = { ...config.macros };
const done = new WeakSet<Element>();

export async function loadTypesetter(): Promise<void> {
  if (document.querySelector(".math[data-tex]")) await loadModule("katex");
}

export async function typeset(element: HTMLElement, tex: string, display: boolean): Promise<void> {
  const katex = globalThis.livedeckModules?.katex ?? (await loadModule("katex"));
  katex.render(element, tex, display, macros);
}

/** Typesets at once whatever is not yet typeset, and tells how many formulas that was. */
export function typesetWithin(scope: Element): number {
  const katex = globalThis.livedeckModules?.katex;
  if (!katex) return 0;
  const waiting = [...scope.querySelectorAll<HTMLElement>(".math[data-tex]")].filter(
    (each) => !done.has(each) && !each.closest(".live"),
  );
  for (const each of waiting) {
    done.add(each);
    katex.render(each, each.dataset.tex ?? "", each.classList.contains("display"), macros);
  }
  return waiting.length;
}
