// How large a cell's results show, and the height that they get.

import { all } from "../../base/dom";
import type { Room } from "../../slides/fit/room";
import { widthOfText } from "./code";
import { scrollingBoxes, shareShown, shrinkTables } from "./overflow";

export const PICTURES = ".ld-figure, .ld-full:not(:has(.ld-figure)), .ld-image, .ld-svg";
/** There a slide can scroll, so little need be squeezed. */
export const IS_DOCUMENT = document.querySelector(".livedeck-document") !== null;
export const LEAST_ROOM = IS_DOCUMENT ? 380 : 200;
/** Worth it where the slide then fits. */
const SQUEEZED_ROOM = IS_DOCUMENT ? 280 : 200;
const TEXTS = ".live-text, .ld-plain.ld-code, .live-message[data-kind=error]";
const LEGIBLE_HEIGHT = 200;
const WRAPPED_TEXT = 0.8;

export function hasResult(cell: HTMLElement): boolean {
  return cell.querySelector(".live-view, .live-text, .live-message") !== null;
}

/** The most room for each result with which the slide fits, or is no taller than it must be. */
export function takeFreeHeight(cells: HTMLElement[], room: Room): void {
  if (!cells.length) return;
  const takenWith = (height: number) => {
    setRoom(cells, height);
    return room.taken();
  };
  let [fitting, failing] = [SQUEEZED_ROOM, Math.round(room.frame.height)];
  if (takenWith(failing) <= room.frame.height) return;
  if (takenWith(fitting) > room.frame.height) fitting = LEAST_ROOM;
  const limit = Math.max(room.frame.height, takenWith(fitting));
  while (failing - fitting > 4) {
    const height = Math.round((fitting + failing) / 2);
    if (takenWith(height) <= limit) fitting = height;
    else failing = height;
  }
  setRoom(cells, fitting);
}

export function setRoom(cells: HTMLElement[], height: number | null): void {
  for (const cell of cells) cell.style.setProperty("--live-room", height ? `${height}px` : "");
}

/** Only for comparing two layouts of the same output. */
export function sizeOfResults(output: HTMLElement): number {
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
  const texts = all(output, TEXTS).map((box) => (wraps(box) ? WRAPPED_TEXT : 1));
  const sizes = [...whole, ...texts, ...pictures.map(sizeOfPicture), ...readouts];
  return sizes.reduce((product, size) => product * (size || 1), type);
}

function sizeOfPicture(box: HTMLElement): number {
  const picture = (box.shadowRoot?.querySelector("svg") ?? box.querySelector("img")) || box;
  const { clientWidth: width, clientHeight: height } = picture;
  const aspect = Number(box.style.getPropertyValue("--ld-aspect"));
  if (!aspect) return Math.sqrt(width * height);
  const shown = Math.min(width, height * aspect);
  // Below some size, its labels cannot be read.
  return shown * Math.min(1, shown / aspect / LEGIBLE_HEIGHT) ** 0.5;
}

function wraps(box: HTMLElement): boolean {
  const lines = box.textContent.slice(-4000).split("\n");
  const longest = lines.reduce((one, other) => (other.length > one.length ? other : one));
  const { fontSize, fontFamily, paddingLeft } = getComputedStyle(box);
  const room = box.clientWidth - 2 * Number.parseFloat(paddingLeft);
  return widthOfText(longest, Number.parseFloat(fontSize), fontFamily) > room;
}

/** A box that is larger for a moment forgets how far it was scrolled. */
export function keepingScroll(outputs: HTMLElement[], work: () => void): void {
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
