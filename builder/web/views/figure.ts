// Matplotlib figures and other SVG, each in a shadow tree, so that its ids and styles stay its own.

import { element, setAttributes } from "../base/dom";
import type { Board, Piece } from "./board";
import type { Content, FigureData } from "./data";
import { failure } from "./failure";

type SvgData = Extract<Content, { kind: "svg" }>;

const FILLING = "svg { display: block; width: 100%; height: 100% }";
const NATURAL = "svg { display: block; max-width: 100%; max-height: var(--ld-room); height: auto }";
const PAINT = /\b(fill|stroke): #([0-9a-f]{6})\b/g;
const BITMAP = /href="(data:image\/png;[^"]*)"/g;

/** The pictures of an animation, which come round again, and take longer to purify than to draw. */
const purified = new WeakMap<object, string>();

export class Figure implements Piece<FigureData | SvgData> {
  readonly element = element("div");
  private style = element("style");
  private picture = element("div");
  private turns = 0;
  private shownTurn = 0;

  constructor(private board: Board) {
    setAttributes(this.element, { role: "img", "aria-label": "A figure made by Python" });
    this.picture.style.display = "contents";
    this.element.attachShadow({ mode: "open" }).append(this.style, this.picture, element("slot"));
  }

  update(data: FigureData | SvgData): void {
    const turn = ++this.turns;
    const replaces = this.picture.firstChild && !document.hidden;
    const bitmaps = replaces ? [...data.svg.matchAll(BITMAP)] : [];
    if (!bitmaps.length) {
      this.show(data, turn);
      return;
    }
    // Else a browser may paint the new picture without its bitmaps, which flickers under a slider.
    const decoded = bitmaps.map(([, src]) => element("img", "", { src }).decode());
    this.board.waitFor(Promise.allSettled(decoded).then(() => this.show(data, turn)));
  }

  private show(data: FigureData | SvgData, turn: number): void {
    if (turn < this.shownTurn) return;
    this.shownTurn = turn;
    const themed = data.kind === "figure" && data.themed;
    this.element.className = `ld-${data.kind}${themed ? " ld-card" : ""}`;
    this.style.textContent = data.kind === "figure" ? FILLING : NATURAL;
    if (data.kind === "figure") {
      this.element.style.setProperty("--ld-aspect", String(data.aspect));
    }
    const start = data.svg.indexOf("<svg");
    const svg = start < 0 ? "" : data.svg.slice(start);
    this.element.replaceChildren(...(svg ? [] : [failure("it is not SVG")]));
    const again = purified.get(data);
    if (again) {
      this.picture.innerHTML = again;
      return;
    }
    const painted = themed ? svg.replace(PAINT, themedPaint) : svg;
    this.board.showMarkup(this.picture, painted, this.element);
    if (this.board.playing && data.kind === "figure") purified.set(data, this.picture.innerHTML);
  }
}

/** Black and white become the theme's ink and paper, greys lie between, and dark inks lighten. */
function themedPaint(whole: string, property: string, hex: string): string {
  const channel = (at: number) => Number.parseInt(hex.slice(at, at + 2), 16) / 255;
  const [red, green, blue] = [channel(0), channel(2), channel(4)];
  const mixed = (ink: number, other: string) =>
    `${property}: color-mix(in srgb, var(--r-main-color) ${Math.round(ink * 100)}%, ${other})`;
  // The grey of seaborn has a tinge of blue.
  if (red === green && Math.abs(green - blue) < 0.035) return mixed(1 - red, "var(--ld-paper)");
  return 0.3 * red + 0.59 * green + 0.11 * blue < 0.25 ? mixed(0.4, `#${hex}`) : whole;
}
