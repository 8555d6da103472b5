// The shortest way for an arrow that passes through no box.

export type Point = [x: number, y: number];

interface Way {
  points: Point[];
  length: number;
}

/** What a bend costs, in pixels, so that a straighter way wins over a slightly shorter one. */
const BEND = 12;
const ROUNDING = 16;

/** From the start to the nearest of the ends, keeping `berth` from each corner that it rounds. */
export function route(start: Point, ends: Point[], boxes: DOMRect[], berth: number): Point[] {
  const corners = boxes.flatMap(({ left, right, top, bottom }) =>
    [left - berth, right + berth].flatMap((x): Point[] => [
      [x, top - berth],
      [x, bottom + berth],
    ]),
  );
  const open = new Map<Point, Way>([[start, { points: [start], length: 0 }]]);
  const unreached = new Set([...ends, ...corners]);
  const atLeast = ([point, way]: [Point, Way]) =>
    way.length + Math.min(...ends.map((end) => distance(point, end)));
  while (open.size) {
    const [here, way] = [...open].reduce((a, b) => (atLeast(b) < atLeast(a) ? b : a));
    if (ends.includes(here)) return way.points;
    open.delete(here);
    unreached.delete(here);
    for (const next of unreached) {
      const length = way.length + distance(here, next) + BEND;
      const isBetter = length < (open.get(next)?.length ?? Infinity);
      if (isBetter && !boxes.some((box) => crosses(here, next, box))) {
        open.set(next, { points: [...way.points, next], length });
      }
    }
  }
  return [start, ends[0] as Point];
}

/** As the `d` of an SVG path. */
export function rounded(points: Point[]): string {
  const parts = points.map((point, n) => {
    const [before, after] = [points[n - 1], points[n + 1]];
    if (!(before && after)) return `${before ? "L" : "M"}${point}`;
    return `L${towards(point, before)}Q${point} ${towards(point, after)}`;
  });
  return parts.join("");
}

function towards(from: Point, to: Point): Point {
  const share = Math.min(0.5, ROUNDING / distance(from, to));
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

function crosses([x, y]: Point, [endX, endY]: Point, box: DOMRect): boolean {
  // The shares of the way at which it passes each edge.
  const [left, right] = [(box.left - x) / (endX - x), (box.right - x) / (endX - x)];
  const [top, bottom] = [(box.top - y) / (endY - y), (box.bottom - y) / (endY - y)];
  const enters = Math.max(0, Math.min(left, right), Math.min(top, bottom));
  return enters < Math.min(1, Math.max(left, right), Math.max(top, bottom));
}
