// An arrow from each dot of a diagram to the object that it stands for.

import { all, createSvg } from "../../base/dom";
import { type Point, rounded, route } from "./route";

const BOXES = ".ld-trace-row, .ld-trace-pairs";
/** How far an arrow runs straight as it leaves a box, and as it arrives. */
const LEAVING = 14;
const ARRIVING = 22;
const HEAD = 12;

/** Where an arrow may enter a box. */
interface Door {
  at: Point;
  outwards: Point;
}

export function arrowsOf(sheet: HTMLElement): SVGElement[] {
  const whole = sheet.getBoundingClientRect();
  const unit = sheet.offsetWidth / whole.width;
  const placeOf = (part: Element) => {
    const { x, y, width, height } = part.getBoundingClientRect();
    return new DOMRect((x - whole.x) * unit, (y - whole.y) * unit, width * unit, height * unit);
  };
  const boxes = all(sheet, `${BOXES}, .ld-trace-part > span`).map(placeOf);
  return all(sheet, "[data-to]").flatMap((dot) => {
    const target = sheet.querySelector(`[data-object="${dot.dataset.to}"] > div`);
    if (!target) return [];
    const home = dot.closest(BOXES) as Element;
    const [spot, from, to] = [placeOf(dot), placeOf(home), placeOf(target)];
    const [x, y] = [spot.x + spot.width / 2, spot.y + spot.height / 2];
    // From an item of a row, it first dips below the other items.
    const exit: Point = home.matches(".ld-trace-row")
      ? [x, from.bottom + LEAVING]
      : [from.right + LEAVING, y];
    const level = Math.max(to.top + 14, Math.min(exit[1], to.top + Math.min(to.height - 14, 40)));
    const doors: Door[] = [
      { at: [to.left, level], outwards: [-1, 0] },
      { at: [to.right, level], outwards: [1, 0] },
      { at: [to.right - 14, to.top], outwards: [0, -1] },
    ];
    const ends = doors.map((door) => before(door, ARRIVING));
    // Arrows to different objects round a corner side by side.
    const way = route(exit, ends, boxes, 8 + 5 * (Number(dot.dataset.to) % 3));
    const door = doors[ends.indexOf(way.at(-1) as Point)] as Door;
    const head = [before(door, 1), before(door, HEAD, 5.5), before(door, HEAD, -5.5)];
    return [
      createSvg("path", { d: rounded([[x, y], ...way, before(door, HEAD - 1)]) }),
      createSvg("path", { d: `M${head.join(" ")}z`, class: "ld-trace-head" }),
    ];
  });
}

function before({ at: [x, y], outwards: [dx, dy] }: Door, out: number, aside = 0): Point {
  return [x + dx * out + dy * aside, y + dy * out + dx * aside];
}
