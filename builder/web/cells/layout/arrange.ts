// Shares a slide between its cells' code and results. All results go below their code, or all
// beside it, at one size of type. It tries the layouts out, all before the next paint.

import { all } from "../../base/dom";
import { FILLING, FITTING, type Room } from "../../slides/fit/room";
import { textOf } from "./code";
import { markOverflow } from "./overflow";
import { hasResult, keepingScroll, setRoom } from "./results";
import { Trial } from "./trial";

// A stored result is complete, although its cell is busy.
const BUSY = ':is([data-state="loading"], [data-state="running"]):not([data-stored])';

interface Arranged {
  reasons: string;
  code: string;
  height: number;
}

const arranged = new WeakMap<HTMLElement, Arranged>();
const revisions = new WeakMap<HTMLElement, number>();

document.addEventListener(FITTING, (event) => {
  const slide = event.target as HTMLElement;
  if (!slide.offsetWidth) return;
  const outputs = all(slide, ".live-output");
  if (outputs.length) arrangeIfNeeded(slide, outputs, (event as CustomEvent<Room>).detail);
  outputs.forEach(markOverflow);
});

export function noteNewOutput(output: HTMLElement): void {
  revisions.set(output, (revisions.get(output) ?? 0) + 1);
}

/** Not for the frames of a demo, nor for each line that is printed, unless the slide overflows. */
function arrangeIfNeeded(slide: HTMLElement, outputs: HTMLElement[], room: Room): void {
  const last = arranged.get(slide);
  const cells = all(slide, '.live:not([data-mode="demo"])');
  const isBusy = !!slide.querySelector(BUSY) && !slide.querySelector('[data-state="waiting"]');
  const reasons = JSON.stringify([
    room.frame,
    document.documentElement.dataset.theme,
    document.fonts.status,
    outputs.map((each) => [revisions.get(each), each.parentElement?.hasAttribute("data-open")]),
    all(slide, ".ld-sandbox").map((each) => each.style.cssText),
    all(slide, ".cm-editor, .live-verdict > *, .live-hint:not([hidden])").length,
    all(slide, ".live-solution:not([hidden])").length,
  ]);
  const code = cells.map(textOf).join();
  const isNew = !last || (!isBusy && reasons !== last.reasons);
  const overflows = () => room.taken() > Math.max(room.frame.height, last?.height ?? 0) + 2;
  if (!isNew && code === last.code && !overflows()) return;
  for (const cell of cells.filter((each) => !each.matches(BUSY))) {
    cell.toggleAttribute("data-silent", cell.dataset.state === "ready" && !hasResult(cell));
  }
  keepingScroll(outputs, () => {
    // There, `fit` shares out the height.
    const sharesHeight = !slide.querySelector(FILLING);
    if (!sharesHeight) setRoom(cells, null);
    const trial = new Trial(cells, outputs, room, sharesHeight);
    if (isNew) trial.choose();
    // Nothing grows or changes sides under the hands of someone who types or drags.
    else trial.mend(isBusy);
  });
  arranged.set(slide, { reasons: isBusy ? "" : reasons, code, height: room.taken() });
}
