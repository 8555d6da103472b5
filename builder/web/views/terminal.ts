// Printed text as a terminal shows it: in its colours, and with lines that rewrite themselves.

import Anser from "anser";
import { element } from "../base/dom";

type Look = Anser.AnserJsonEntry;
type Rgb = [number, number, number];

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: a terminal's codes
/** Cursor moves, titles and links: all but colours. */
const OTHER_CODES = /\x1b(?:\[[0-9;?]*[A-Za-ln-z]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\(B)/g;
const UNFINISHED_CODE = /\x1b(?:\[[0-9;?]{0,40})?$/;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: a terminal's codes

/** The theme's colours, which are legible on its paper, each with the hue at which it ends. */
const HUES = { red: 15, orange: 45, yellow: 75, green: 160, teal: 200, blue: 260, purple: 310 };
const LEAST_CONTRAST = 4.5;

export class Terminal {
  private readonly anser = new Anser();
  private look: Look | undefined;
  private unfinished = "";
  /** After a carriage return, as progress bars print it, the next text replaces its line. */
  private hasReturned = false;

  write(target: HTMLElement, given: string): void {
    const text = this.unfinished + given;
    this.unfinished = UNFINISHED_CODE.exec(text.slice(-50))?.[0] ?? "";
    const whole = text.slice(0, text.length - this.unfinished.length).replace(OTHER_CODES, "");
    for (const [index, entry] of this.anser.ansiToJson(whole).entries()) {
      // What stands before the first code goes on as the last write ended.
      if (index) this.look = entry;
      for (const [returns, part] of entry.content.split("\r").entries()) {
        this.hasReturned ||= returns > 0;
        if (!part) continue;
        if (this.hasReturned && !part.startsWith("\n")) eraseLine(target);
        this.hasReturned = false;
        target.append(styled(part, this.look));
      }
    }
  }
}

function eraseLine(target: HTMLElement): void {
  for (let last = target.lastChild; last; last = target.lastChild) {
    const text = last.textContent ?? "";
    if (text.includes("\n")) {
      last.textContent = text.slice(0, text.lastIndexOf("\n") + 1);
      return;
    }
    last.remove();
  }
}

function styled(text: string, look: Look | undefined): Node | string {
  if (!look || !(look.fg || look.bg || look.decorations.length)) return text;
  const classes = look.decorations.map((each) => `ld-ansi-${each}`);
  const span = element("span", classes.join(" "), text);
  if (look.bg) {
    const paper = rgb(look.bg);
    const inks = [look.fg, "0, 0, 0"].filter(Boolean);
    const ink = inks.find((each) => contrast(rgb(each), paper) >= LEAST_CONTRAST);
    span.style.backgroundColor = `rgb(${look.bg})`;
    span.style.color = ink ? `rgb(${ink})` : "white";
  } else if (look.fg) {
    span.style.color = themed(rgb(look.fg));
  }
  return span;
}

function rgb(channels: string): Rgb {
  return channels.split(",").map(Number) as Rgb;
}

function themed([red, green, blue]: Rgb): string {
  const [most, least] = [Math.max(red, green, blue), Math.min(red, green, blue)];
  if (most - least < 32) return most > 50 && most < 200 ? "var(--ld-muted)" : "var(--r-main-color)";
  const turn = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  const hue = ((turn * 180) / Math.PI + 360) % 360;
  const name = Object.entries(HUES).find(([, end]) => hue < end)?.[0];
  return `var(--ld-${name ?? (hue < 345 ? "pink" : "red")})`;
}

/** As WCAG defines it. */
function contrast(one: Rgb, other: Rgb): number {
  const linear = (channel: number) =>
    channel <= 10 ? channel / 3294.6 : ((channel / 255 + 0.055) / 1.055) ** 2.4;
  const light = ([red, green, blue]: Rgb) =>
    0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05;
  return Math.max(light(one) / light(other), light(other) / light(one));
}
