// How wide a cell's code is, at which size it fits, and where its buttons find room.

import { element, part } from "../../base/dom";
import { EDITED } from "../events";

export const LEGIBLE_SIZE = 16;
/** The padding and borders of its box, and a little for rounding. */
const AROUND = 38;
const PLAIN = /^[ -~]*$/;
const DIGITS = "0".repeat(100);

const edits = new WeakMap<EventTarget, string>();
const widths = new Map<string, number>();
document.fonts.addEventListener("loadingdone", () => widths.clear());

// An editor holds only the lines that are in view.
const noteEdit = (event: Event) => edits.set(event.target as Node, (event as CustomEvent).detail);
document.addEventListener(EDITED, noteEdit, { capture: true });

export function textOf(cell: HTMLElement): string {
  return edits.get(cell) ?? part(cell, "live-code").textContent;
}

/** In the page itself, since a canvas may space its letters otherwise. */
export function widthOfText(text: string, size: number, family: string): number {
  // In a fixed pitch, one measure serves all plain text.
  const sample = PLAIN.test(text) && isFixedPitch(size, family) ? DIGITS : text;
  return text ? (measured(sample, size, family) * text.length) / sample.length : 0;
}

function isFixedPitch(size: number, family: string): boolean {
  return measured(DIGITS, size, family) === measured("i".repeat(DIGITS.length), size, family);
}

function measured(text: string, size: number, family: string): number {
  const key = `${size} ${family} ${text}`;
  if (!widths.has(key)) {
    if (widths.size > 2000) widths.clear();
    const probe = document.body.appendChild(element("span", "", text));
    probe.style.cssText = `position: fixed; visibility: hidden; white-space: pre; tab-size: 4;
      font: ${size}px ${family}; font-variant-ligatures: none; text-rendering: geometricPrecision`;
    widths.set(key, probe.offsetWidth);
    probe.remove();
  }
  return widths.get(key) ?? 0;
}

export class Code {
  /** What the stylesheets give it, if its layout sets no size. */
  readonly usualSize: number;
  private readonly lines: string[];
  private readonly family: string;
  private readonly barWidth: number;

  constructor(
    readonly cell: HTMLElement,
    private readonly isUpright: boolean,
  ) {
    const { fontSize, fontFamily } = getComputedStyle(part(cell, "live-code"));
    [this.usualSize, this.family] = [Number.parseFloat(fontSize), fontFamily];
    this.lines = textOf(cell).split("\n");
    const barWidth = getComputedStyle(cell).getPropertyValue("--live-bar-width");
    this.barWidth = cell.querySelector(".live-run") ? Number.parseFloat(barWidth) : 0;
  }

  /** A line that wraps even in the whole width, at the least size, makes no demands. */
  widthAt(size: number, withButtons: boolean): number {
    const mayFit = (line: string) => this.width(line, LEGIBLE_SIZE) <= this.cell.offsetWidth;
    const longest = Math.max(0, ...this.lines.filter(mayFit).map((line) => this.width(line, size)));
    const { top = 0, bottom = 0 } = withButtons ? this.corners(size) : {};
    // They are easier to find if all cells have them in the same corner.
    const corner = top <= this.cell.offsetWidth / 2 ? top : Math.min(top, bottom);
    return Math.ceil(Math.max(longest, corner));
  }

  /** In a corner of the code where its lines leave room, and else in a row below it. */
  placeButtons(): void {
    const box = part(this.cell, "live-code");
    const size = Number.parseFloat(getComputedStyle(box).fontSize);
    const corners = Object.entries(this.corners(size));
    const [corner] = corners.find(([, width]) => width <= box.offsetWidth) ?? [];
    if (!corner) delete this.cell.dataset.buttons;
    else if (this.cell.dataset.buttons !== corner) this.cell.dataset.buttons = corner;
  }

  /** The width that each place for the buttons calls for. */
  private corners(size: number): Record<string, number> {
    // An exercise has more of them, and a student should not have to look for any.
    if (this.cell.hasAttribute("data-exercise") || !this.lines.join("")) return {};
    const beside = (lines: string[]) =>
      Math.max(...lines.map((line) => this.width(line, size))) + this.barWidth;
    const covered = this.isUpright ? 3 : 1;
    return {
      top: beside(this.lines.slice(0, covered)),
      bottom: beside(this.lines.slice(-covered)),
    };
  }

  private width(line: string, size: number): number {
    return widthOfText(line.trimEnd(), size, this.family) + AROUND;
  }
}
