import { createSvg, element, reuseChildren, setAttributes } from "../../base/dom";
import { Area } from "../area";
import type { Board, Piece } from "../board";
import { cssColor } from "../colors";
import type { Pair, TurtleData, TurtleLook } from "../data";
import { Game } from "./game";
import { Marks, place } from "./marks";
import { boundsOf, type Pose, poseAt, type Step, stepsOf } from "./timeline";

/** Half of the least width and height in view, so that a small drawing is not blown up. */
const LEAST_REACH = 110;
/** A game needs room to play in, and a picture that holds still. */
const LEAST_FOR_A_GAME: Box = [-320, -240, 320, 240];
const HAIR = 2.2;
const OURS = /^(accent|muted|text|surface)$/;
/** A light theme darkens these for the sake of thin lines, which would make a sun brown. */
const LIGHT = /^(yellow|orange|pink)$/;
const DARK = /^(navy|(dark|medium|midnight)blue|indigo|maroon|dark(red|green|magenta|slate.*))$/;

type Box = [left: number, bottom: number, right: number, top: number];

export class TurtlePiece implements Piece<TurtleData> {
  readonly element = element("div", "ld-turtle ld-card");
  private area = new Area(() => this.fit());
  private svg = createSvg("svg", { role: "img" });
  private marks = new Marks((color, isArea) => this.paint(color, isArea));
  private edge = createSvg("path", { class: "ld-game-edge" });
  private underWay = createSvg("path");
  private turtles = createSvg("g");
  private data: TurtleData | undefined;
  private steps: Step[] = [];
  private drawn = 0;
  private latest = new Map<number, [TurtleLook, Pose]>();
  private box: Box | undefined;
  private game: Game | undefined;

  constructor(private board: Board) {
    this.svg.append(this.marks.element, this.underWay, this.turtles);
    this.area.element.append(this.svg);
    this.element.append(this.area.element);
  }

  update(data: TurtleData): void {
    if (data.looks !== this.data?.looks) this.take(data);
    const part = data.part ?? 1;
    const time = part < 1 ? part * (this.steps.at(-1)?.end ?? 0) : Infinity;
    if ((this.steps[this.drawn - 1]?.end ?? 0) > time) this.wipe();
    const from = this.drawn;
    while (this.drawn < this.steps.length && (this.steps[this.drawn] as Step).end <= time) {
      const { look, to } = this.steps[this.drawn++] as Step;
      this.latest.set(look.turtle, [look, to]);
    }
    this.marks.add(this.steps.slice(from, this.drawn));
    this.showTurtles(this.steps[this.drawn], time);
    if (data.game && !this.game) this.startGame();
    this.game?.update(data.game);
  }

  destroy(): void {
    this.area.destroy();
  }

  private startGame(): void {
    const show = (data: TurtleData) => this.update(data);
    this.game = new Game(this.element, this.board, (event) => this.placeOf(event), show);
    this.element.classList.add("ld-game");
    this.element.append(this.game.keys);
    this.svg.prepend(this.edge);
  }

  private placeOf({ clientX, clientY }: PointerEvent): Pair {
    const [left, bottom, right, top] = this.box ?? LEAST_FOR_A_GAME;
    const { x, y, width, height } = this.area.element.getBoundingClientRect();
    const scale = Math.max((right - left) / width, (top - bottom) / height);
    return [
      Math.round((left + right) / 2 + (clientX - x - width / 2) * scale),
      Math.round((bottom + top) / 2 - (clientY - y - height / 2) * scale),
    ];
  }

  private take(data: TurtleData): void {
    this.data = data;
    this.steps = stepsOf(data);
    this.element.style.background =
      data.background === "surface" ? "" : this.paint(data.background);
    const words = data.looks.flatMap(({ act }) => (act?.type === "write" ? [act.text] : []));
    setAttributes(this.svg, {
      "aria-label": ["A turtle's drawing", ...words.slice(-20)].join(". "),
    });
    const drawn = data.room ?? withLeastReach(boundsOf(this.steps));
    const needed = (data.game || this.game) && !data.room ? union(drawn, LEAST_FOR_A_GAME) : drawn;
    // Under a slider the view only grows, unless the drawing has become tiny in it.
    const { box } = this;
    const isTiny = box && !(this.board.playing || this.game) && size(needed) < size(box) / 4;
    this.box = box && !data.room && !isTiny ? union(box, needed) : needed;
    this.wipe();
    this.fit();
  }

  private wipe(): void {
    this.marks.clear();
    this.latest.clear();
    this.drawn = 0;
  }

  private showTurtles(step: Step | undefined, time: number): void {
    const turtles = new Map(this.latest);
    let d = "";
    if (step && !step.look.act) {
      const pose = poseAt(step, time);
      turtles.set(step.look.turtle, [step.look, pose]);
      this.marks.stroke(this.underWay, step.look);
      if (step.look.down) d = `M${place(step.from)}L${place(pose)}`;
    }
    setAttributes(this.underWay, { d });
    const make = () => createSvg("path");
    reuseChildren(this.turtles, [...turtles.values()], make, (path, [look, pose]) => {
      this.marks.figure(path, look, pose);
    });
  }

  private fit(): void {
    const [room, box] = [this.area.size(), this.box];
    if (!box) return;
    const [width, height] = [box[2] - box[0], box[3] - box[1]];
    setAttributes(this.svg, { viewBox: `${box[0]} ${-box[3]} ${width} ${height}` });
    const edge = this.data?.game && this.data.room;
    setAttributes(this.edge, {
      d: edge ? `M${box[0]} ${-box[3]}h${width}v${height}H${box[0]}Z` : "",
    });
    const unitsPerPixel = room ? Math.max(width / room[0], height / room[1]) : 1;
    this.svg.style.setProperty("--ld-hair", `${HAIR * unitsPerPixel}px`);
  }

  /** On paper of the author's choice, the inks are the author's too. */
  private paint(color: string, isArea = false): string {
    if (this.data?.background !== "surface") return OURS.test(color) ? cssColor(color) : color;
    if (isArea && LIGHT.test(color)) return color;
    if (DARK.test(color)) return `color-mix(in srgb, ${cssColor("text")} 35%, ${color})`;
    return cssColor({ black: "text", white: "surface" }[color] ?? color);
  }
}

function withLeastReach([left, bottom, right, top]: Box): Box {
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  const margin = 12 + size([left, bottom, right, top]) * 0.02;
  const [across, up] = [right - x, top - y].map((half) => Math.max(half + margin, LEAST_REACH)) as [
    number,
    number,
  ];
  return [x - across, y - up, x + across, y + up];
}

function size([left, bottom, right, top]: Box): number {
  return Math.max(right - left, top - bottom);
}

function union(a: Box, b: Box): Box {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}
