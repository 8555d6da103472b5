// Shares a slide between its cells' code and results: each result goes below or beside its code,
// and takes the height that is free. It tries the layouts out, all before the next paint.

import { all } from "../base/dom";
import { FILLING, FITTING, type Room } from "../slides/fit/room";
import { markOverflow, restoreTables, scrollingBoxes, shareShown, shrinkTables } from "./overflow";

/** There a slide can scroll, so nothing need be squeezed. */
const IS_DOCUMENT = document.querySelector(".livedeck-document") !== null;
const LEAST_ROOM = IS_DOCUMENT ? 380 : 200;
const LEAST_WIDTH_FOR_TWO = 860;
const WORTH_MOVING = 1.12;
const CODE_SIZE = 18;
const LEGIBLE_CODE_SIZE = 16;
const LEAST_CODE_SIZE = IS_DOCUMENT ? LEGIBLE_CODE_SIZE : 5;
const CHARACTER_WIDTH = 10.9;
const PICTURES = ".ld-figure, .ld-full:not(:has(.ld-figure)), .ld-image, .ld-svg";
// A stored result is complete, although its cell is busy.
const BUSY = ':is([data-state="loading"], [data-state="running"]):not([data-stored])';

const arranged = new WeakMap<HTMLElement, { reasons: string; height: number }>();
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
  const isBusy = !!slide.querySelector(BUSY) && !slide.querySelector('[data-state="waiting"]');
  const reasons = JSON.stringify([
    room.frame,
    document.documentElement.dataset.theme,
    document.fonts.status,
    outputs.map((each) => [revisions.get(each), each.parentElement?.hasAttribute("data-open")]),
    all(slide, ".ld-sandbox").map((each) => each.style.cssText),
    all(slide, ".cm-editor").length,
  ]);
  const isNew = !isBusy && reasons !== last?.reasons;
  if (!isNew && room.taken() <= Math.max(room.frame.height, last?.height ?? 0) + 2) return;
  // Nothing changes sides under the hands of someone who types or drags.
  const keepsSides = !isNew && !isBusy;
  keepingScroll(outputs, () => arrange(slide, outputs, room, keepsSides));
  arranged.set(slide, { reasons: isBusy ? "" : reasons, height: room.taken() });
}

function arrange(
  slide: HTMLElement,
  outputs: HTMLElement[],
  room: Room,
  keepsSides: boolean,
): void {
  const cells = all(slide, '.live:not([data-mode="demo"])');
  const isUpright = document.documentElement.classList.contains("livedeck-upright");
  const tryOut = () => {
    outputs.forEach(restoreTables);
    // There, `fit` shares out the height.
    if (slide.querySelector(FILLING)) setRoom(cells, null);
    else takeFreeHeight(cells, room);
    const scale = Math.min(1, (room.frame.height + 2) / room.taken());
    const sizes = outputs.reduce((product, each) => product * sizeOfResults(each), 1);
    return sizes * (scale < 1 ? scale ** 4 / 4 : 1);
  };
  // A cell that runs again keeps its side until its result is complete.
  const free = keepsSides ? [] : cells.filter((each) => !each.matches(`[data-beside]:is(${BUSY})`));
  for (const cell of free) cell.removeAttribute("data-beside");
  for (const cell of cells) setCodeSize(cell, null);
  let best = tryOut();
  for (const cell of isUpright ? [] : free.filter(canGoBeside)) {
    cell.style.setProperty("--live-code-width", `${codeWidth(cells)}px`);
    cell.toggleAttribute("data-beside", true);
    const score = tryOut();
    if (score > best * WORTH_MOVING) {
      best = score;
    } else {
      cell.removeAttribute("data-beside");
      tryOut();
    }
  }
  const [only, another] = cells;
  if (!only?.querySelector(PICTURES) || another || isUpright || !canGoBeside(only)) return;
  const mayMove = free.includes(only) || only.hasAttribute("data-beside");
  if (mayMove && room.taken() > room.frame.height + 2) {
    shrinkCode(only, room);
    tryOut();
  }
}

/** Where long code would have the whole slide scaled down, it alone gets smaller. */
function shrinkCode(cell: HTMLElement, room: Room): void {
  const wasBeside = cell.hasAttribute("data-beside");
  cell.toggleAttribute("data-beside", true);
  setRoom([cell], LEAST_ROOM);
  for (let size = CODE_SIZE; size >= LEAST_CODE_SIZE; size--) {
    setCodeSize(cell, size);
    if (room.taken() <= room.frame.height) return;
  }
  setCodeSize(cell, null);
  cell.toggleAttribute("data-beside", wasBeside);
}

/** `check` reports `data-code-fit` as it does a slide that was scaled. */
function setCodeSize(cell: HTMLElement, size: number | null): void {
  cell.style.setProperty("--live-code-size", size ? `${size}px` : "");
  if (size && size < LEGIBLE_CODE_SIZE) cell.dataset.codeFit = (size / CODE_SIZE).toFixed(2);
  else delete cell.dataset.codeFit;
}

function canGoBeside(cell: HTMLElement): boolean {
  const hasResult = cell.querySelector(".live-view, .live-text, .live-message") !== null;
  return hasResult && !cell.matches(".side, .below") && cell.offsetWidth >= LEAST_WIDTH_FOR_TWO;
}

/** The same for all, so that their results line up. */
function codeWidth(cells: HTMLElement[]): number {
  const lines = cells
    .flatMap((cell) => all(cell, ".live-code :is(.cm-line, pre)"))
    .flatMap((each) => each.textContent.split("\n"));
  return Math.ceil(Math.max(0, ...lines.map((line) => line.length)) * CHARACTER_WIDTH) + 44;
}

/** The most room for each result with which the slide fits, or is no taller than it must be. */
function takeFreeHeight(cells: HTMLElement[], room: Room): void {
  if (!cells.length) return;
  const takenWith = (height: number) => {
    setRoom(cells, height);
    return room.taken();
  };
  let [fitting, failing] = [LEAST_ROOM, Math.round(room.frame.height)];
  if (takenWith(failing) <= room.frame.height) return;
  const limit = Math.max(room.frame.height, takenWith(fitting));
  while (failing - fitting > 4) {
    const height = Math.round((fitting + failing) / 2);
    if (takenWith(height) <= limit) fitting = height;
    else failing = height;
  }
  setRoom(cells, fitting);
}

function setRoom(cells: HTMLElement[], height: number | null): void {
  for (const cell of cells) cell.style.setProperty("--live-room", height ? `${height}px` : "");
}

/** Only for comparing two layouts of the same output. */
function sizeOfResults(output: HTMLElement): number {
  const type = shrinkTables(output);
  const whole = scrollingBoxes(output).map((box) => {
    const shown = shareShown(box);
    // Text that scrolls either way may as well keep its long lines.
    return shown === 1 ? 1 : box.matches(".ld-html") ? shown / 2 : 0.5;
  });
  const pictures = all(output, PICTURES);
  const readouts = all(output, ".ld-view > .ld-steady:has(> .ld-math, > .ld-text)").map((box) =>
    Math.min(1, box.clientWidth / ((box.firstElementChild as HTMLElement).offsetWidth || 1)),
  );
  const sizes = [...whole, ...pictures.map(sizeOfPicture), ...readouts];
  return sizes.reduce((product, size) => product * (size || 1), type);
}

function sizeOfPicture(box: HTMLElement): number {
  const picture = (box.shadowRoot?.querySelector("svg") ?? box.querySelector("img")) || box;
  const { clientWidth: width, clientHeight: height } = picture;
  const aspect = Number(box.style.getPropertyValue("--ld-aspect"));
  return aspect ? Math.min(width, height * aspect) : Math.sqrt(width * height);
}

/** A box that is larger for a moment forgets how far it was scrolled. */
function keepingScroll(outputs: HTMLElement[], work: () => void): void {
  const places = outputs.flatMap(scrollingBoxes).map((box) => {
    const isAtEnd = box.scrollHeight - box.scrollTop - box.clientHeight < 8;
    const follows = isAtEnd && !box.closest(".ld-view");
    return { box, top: follows ? box.scrollHeight * 9 : box.scrollTop };
  });
  work();
  for (const { box, top } of places) {
    box.scrollTop = top;
    if (box.dataset.followed) box.dataset.followed = String(box.scrollTop);
  }
}
