// The layouts that a slide's cells may have, and the choice among them.

import { part } from "../../base/dom";
import type { Room } from "../../slides/fit/room";
import { Code, LEGIBLE_SIZE } from "./code";
import { restoreTables } from "./overflow";
import {
  hasResult,
  IS_DOCUMENT,
  LEAST_ROOM,
  PICTURES,
  setRoom,
  sizeOfResults,
  takeFreeHeight,
} from "./results";

interface Layout {
  isBeside: boolean;
  /** Of the code's type. */
  size: number;
}

/** For a slide that has room to spare. */
const LARGER_SIZES = [28, 24];
const BESIDE_SIZE = 18;
const LEAST_SIZE = IS_DOCUMENT ? LEGIBLE_SIZE : 5;
const LEAST_WIDTH_FOR_TWO = 860;
/** Of a cell's width, for code that has its result beside it. `cell.css` has the same. */
const MOST_FOR_CODE = 0.66;
/** Beyond the usual size, larger type is worth less than a larger result. */
const LARGER_TYPE_COUNTS = 0.4;
const WORTH_MOVING = 1.12;
/** For a result or a verdict that is yet to come. */
const KEPT_FREE = 110;
const MOST_ROOM_TO_WRITE = 380;

export class Trial {
  private readonly codes: Code[];
  private readonly present: Layout;
  private readonly usualSize: number;
  private readonly isUpright = document.documentElement.classList.contains("livedeck-upright");

  constructor(
    private readonly cells: HTMLElement[],
    private readonly outputs: HTMLElement[],
    private readonly room: Room,
    private readonly sharesHeight: boolean,
  ) {
    const size = Number.parseFloat(cells[0]?.style.getPropertyValue("--live-size") ?? "");
    const isBeside = cells.some((cell) => cell.hasAttribute("data-beside"));
    for (const cell of cells) {
      cell.style.removeProperty("--live-size");
      cell.style.removeProperty("--live-least-height");
      cell.removeAttribute("data-beside");
    }
    this.codes = cells.map((cell) => new Code(cell, this.isUpright));
    this.usualSize = Math.min(...this.codes.map((code) => code.usualSize));
    this.present = { isBeside, size: size || this.usualSize };
  }

  choose(largest = Number.POSITIVE_INFINITY, sides = [false, true]): void {
    let [best, bestScore] = [{ isBeside: false, size: this.usualSize }, 0];
    for (const isBeside of this.cells.length ? sides : []) {
      for (const layout of this.candidates(isBeside, largest)) {
        const score = this.score(layout) / (isBeside ? WORTH_MOVING : 1);
        if (score > bestScore) [best, bestScore] = [layout, score];
      }
    }
    this.score(best);
    if (sides.includes(true) && !this.fits() && !(this.wrapBeside() || this.spareAPicture())) {
      this.score(best);
    }
    this.giveRoomToWrite();
  }

  /** With as little change as keeps the lines whole and the slide in its frame. */
  mend(mayMove: boolean): void {
    const { isBeside, size } = this.present;
    this.score(this.present);
    if (this.holdsLines(this.present, false) && this.fits()) this.giveRoomToWrite();
    else if (mayMove || (isBeside && !this.holdsLines({ isBeside, size: LEGIBLE_SIZE }, false)))
      this.choose(size);
    else this.choose(size, [isBeside]);
  }

  private *candidates(isBeside: boolean, largest: number): Iterable<Layout> {
    if (isBeside && !this.codes.some((code) => this.mayGoBeside(code) && hasResult(code.cell)))
      return;
    const usual = isBeside ? Math.min(this.usualSize, BESIDE_SIZE) : this.usualSize;
    // A phone halves the slide's pixels, and a picture has a better use for room.
    const keepsSize = this.isUpright || this.cells.some((cell) => cell.querySelector(PICTURES));
    const larger = [...LARGER_SIZES, this.usualSize].filter((size) => size > usual);
    for (const size of this.isUpright ? [] : new Set(larger)) {
      const isWelcome = size <= largest && (size < 28 || !keepsSize);
      if (isWelcome && this.holdsLines({ isBeside, size }, true)) yield { isBeside, size };
    }
    const least = this.isUpright ? usual : Math.min(usual, LEGIBLE_SIZE);
    const most = Math.max(least, Math.min(usual, largest));
    const layouts = Array.from({ length: most - least + 1 }, (_, n) => ({
      isBeside,
      size: most - n,
    }));
    const whole = layouts.filter((each) => this.holdsLines(each, false));
    const withButtons = whole.find((each) => this.holdsLines(each, true));
    const first = withButtons ?? whole[0] ?? (isBeside ? undefined : layouts.at(-1));
    if (first) yield first;
    if (first && first.size > least && whole.length) yield { isBeside, size: least };
  }

  /** Applies the layout. */
  private score(layout: Layout): number {
    this.apply(layout);
    this.outputs.forEach(restoreTables);
    if (this.sharesHeight) takeFreeHeight(this.cells, this.room);
    const results = this.outputs.reduce((product, each) => product * sizeOfResults(each), 1);
    const type = layout.size / this.usualSize;
    const scale = Math.min(1, (this.room.frame.height + 2) / this.room.taken());
    if (type > 1) return this.fits(this.keptFree) ? results * type ** LARGER_TYPE_COUNTS : 0;
    // Where the slide is scaled in any case, smaller type gains nothing.
    if (scale < 1) return results * (scale ** 4 / 4) * type ** (layout.isBeside ? 2 : 5);
    const isUsual = layout.isBeside && layout.size >= BESIDE_SIZE;
    return results * type ** (isUsual ? LARGER_TYPE_COUNTS : 1);
  }

  private apply({ isBeside, size }: Layout): void {
    const column = this.codes.filter((code) => this.isInColumn(code, { isBeside, size }));
    const needs = column.map((code) => {
      const withButtons = code.widthAt(size, true);
      return withButtons <= this.widthFor(code, true) ? withButtons : code.widthAt(size, false);
    });
    for (const code of this.codes) {
      const { cell } = code;
      cell.toggleAttribute("data-beside", column.includes(code) && !cell.matches(".side"));
      // The same for all, so that their results line up.
      cell.style.setProperty("--live-code-width", `${Math.max(0, ...needs)}px`);
      cell.style.setProperty("--live-size", `${size}px`);
      // `check` reports this as it does a slide that was scaled.
      if (size < LEGIBLE_SIZE && size < this.usualSize) {
        cell.dataset.codeFit = (size / BESIDE_SIZE).toFixed(2);
      } else delete cell.dataset.codeFit;
    }
    for (const code of this.codes) code.placeButtons();
  }

  /** To `check`, a line that wraps is a warning, but a slide that must be scaled is a fault. */
  private wrapBeside(): boolean {
    if (IS_DOCUMENT) return false;
    return [BESIDE_SIZE, LEGIBLE_SIZE].some(
      (size) => this.score({ isBeside: true, size }) > 0 && this.fits(),
    );
  }

  /** Where long code would have the whole slide scaled down, it alone gets smaller. */
  private spareAPicture(): boolean {
    const [only, another] = this.codes;
    if (another || !only?.cell.querySelector(PICTURES) || !this.mayGoBeside(only)) return false;
    setRoom(this.cells, LEAST_ROOM);
    for (let size = LEGIBLE_SIZE - 1; size >= LEAST_SIZE; size--) {
      const layout = { isBeside: true, size };
      this.apply(layout);
      if (!(this.fits() && this.holdsLines(layout, false))) continue;
      this.score(layout);
      return true;
    }
    return false;
  }

  /** An exercise's editor takes the height that is left. */
  private giveRoomToWrite(): void {
    const exercises = this.cells.filter((cell) => cell.hasAttribute("data-exercise"));
    if (!exercises.length) return;
    const heights = exercises.map((cell) => part(cell, "live-code").offsetHeight);
    const share = (this.room.frame.height - this.keptFree - this.filled()) / exercises.length;
    for (const [index, cell] of this.isUpright || share < 1 ? [] : exercises.entries()) {
      const height = Math.min((heights[index] ?? 0) + share, MOST_ROOM_TO_WRITE);
      cell.style.setProperty("--live-least-height", `${Math.floor(height)}px`);
    }
  }

  private get keptFree(): number {
    const awaits = (cell: HTMLElement) =>
      cell.hasAttribute("data-exercise")
        ? !cell.querySelector(".live-verdict > *")
        : !(hasResult(cell) || cell.hasAttribute("data-silent")) ||
          cell.dataset.state === "waiting";
    return this.cells.some(awaits) ? KEPT_FREE : 0;
  }

  private fits(spare = 0): boolean {
    return (spare ? this.filled() + spare : this.room.taken()) <= this.room.frame.height + 2;
  }

  /** Unlike `room.taken`, also of a slide that is as tall as its frame whatever it holds. */
  private filled(): number {
    const slide = this.cells[0]?.closest("section") as HTMLElement;
    const { minHeight, height } = slide.style;
    slide.style.setProperty("min-height", "0", "important");
    slide.style.setProperty("height", "auto", "important");
    const filled = this.room.taken();
    Object.assign(slide.style, { minHeight, height });
    return filled;
  }

  private holdsLines(layout: Layout, withButtons: boolean): boolean {
    return this.codes.every(
      (code) =>
        code.widthAt(layout.size, withButtons) <=
        this.widthFor(code, this.isInColumn(code, layout)),
    );
  }

  private widthFor({ cell }: Code, isInColumn: boolean): number {
    return Math.floor(cell.offsetWidth * (isInColumn ? MOST_FOR_CODE : 1));
  }

  /** A cell with no result lines up with the others if it can, and else takes the whole width. */
  private isInColumn(code: Code, { isBeside, size }: Layout): boolean {
    if (code.cell.matches(".side")) return !this.isUpright;
    if (!(isBeside && this.mayGoBeside(code))) return false;
    return hasResult(code.cell) || code.widthAt(size, true) <= code.cell.offsetWidth / 2;
  }

  private mayGoBeside({ cell }: Code): boolean {
    const hasCode = part(cell, "live-code").offsetHeight > 0;
    const isFree = !(this.isUpright || cell.matches(".side, .below"));
    return hasCode && isFree && cell.offsetWidth >= LEAST_WIDTH_FOR_TWO;
  }
}
