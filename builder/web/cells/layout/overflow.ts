// Marks what a cell's output cannot show at once. `check` reports each `data-cut`.

import { all, setAttributes } from "../../base/dom";

const RESULTS = '.ld-view[data-kind="html"] > .ld-slot > *';
const TEXTS = '.live-text, .live-message, .ld-view[data-kind="plain"] > .ld-slot > *';
const SLACK = 3;
const LEAST_TYPE = 16;

export function scrollingBoxes(output: HTMLElement): HTMLElement[] {
  return [output, ...all(output, `${RESULTS}, ${TEXTS}`)];
}

/** From 0 to 1. */
export function shareShown(box: HTMLElement): number {
  const share = (shown: number, whole: number) => (whole > shown + SLACK ? shown / whole : 1);
  const shown = share(box.clientHeight, box.scrollHeight) * share(box.clientWidth, box.scrollWidth);
  return shown < 1 && getComputedStyle(box).overflowY !== "visible" ? shown : 1;
}

export function markOverflow(output: HTMLElement): void {
  if (!output.offsetWidth) return;
  for (const box of scrollingBoxes(output)) {
    const shown = shareShown(box);
    const isResult = box === output ? hidesResults(output) : box.matches(RESULTS);
    const words = shown < 1 ? `${Math.max(1, Math.floor(shown * 100))}% shows` : "";
    mark(box, "data-scrolls", isResult ? "" : words);
    if (box === output) mark(box, "data-cut", isResult ? words : "");
    else if (isResult) mark(box.closest(".ld-view") as HTMLElement, "data-cut", words);
    if (words && box.tabIndex < 0) box.tabIndex = 0;
  }
}

export function restoreTables(output: HTMLElement): void {
  for (const box of tablesIn(output)) {
    box.style.removeProperty("font-size");
    box.removeAttribute("data-wraps");
  }
}

/** Smaller type is better than lost rows, while it can be read. Gives the product of the scales. */
export function shrinkTables(output: HTMLElement): number {
  return tablesIn(output).reduce((product, box) => {
    const full = Number.parseFloat(getComputedStyle(box).fontSize);
    let size = full;
    while (size > LEAST_TYPE && shareShown(box) < 1) {
      const fits = Math.min(box.clientHeight / box.scrollHeight, box.clientWidth / box.scrollWidth);
      size = Math.max(LEAST_TYPE, Math.min(size - 1, Math.floor(size * fits)));
      box.style.fontSize = `${size}px`;
    }
    const onOneLine = shareShown(box);
    if (onOneLine < 1 && box.toggleAttribute("data-wraps", true)) {
      box.toggleAttribute("data-wraps", shareShown(box) > onOneLine);
    }
    return (product * size) / full;
  }, 1);
}

function tablesIn(output: HTMLElement): HTMLElement[] {
  return all(output, `${RESULTS}:has(table)`);
}

function hidesResults(output: HTMLElement): boolean {
  const drawn = '.ld-view:not([data-kind="plain"], [data-kind="none"])';
  return output.dataset.views === "many" && output.querySelector(drawn) !== null;
}

function mark(target: HTMLElement, name: string, words: string): void {
  if (words) setAttributes(target, { [name]: words });
  else target.removeAttribute(name);
}
