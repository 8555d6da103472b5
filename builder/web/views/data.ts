// What the kernel sends. Colours are a theme's names or CSS; `Packed` is base64 of doubles.

import { fromBase64 } from "../base/payload";

export type Pair = [number, number];
export type Triple = [number, number, number];
/** (w, x, y, z), of unit length. */
export type Rotation = [number, number, number, number];
export type Packed = string;

export type Content =
  | { kind: "none" }
  | { kind: "plain"; text: string; code: boolean }
  | { kind: "text"; text: string; color: string }
  | { kind: "math"; tex: string; color: string }
  | { kind: "html"; html: string }
  | { kind: "svg"; svg: string }
  | { kind: "image"; url: string; size?: { width?: number; height?: number } }
  | { kind: "failure"; reason: string; text: string }
  | LibraryData
  | FigureData
  | GroupData
  | PlotData
  | SceneData
  | TurtleData;

export interface LibraryData {
  kind: "library";
  name: "plotly" | "vega" | "markdown" | "widgets" | "trace";
  /** Whether it takes the room that it is given, as a plot does. */
  stretches: boolean;
  data: unknown;
}

export interface FigureData {
  kind: "figure";
  svg: string;
  aspect: number;
  themed: boolean;
}

export interface GroupData {
  kind: "row" | "column";
  children: Content[];
  shares: number[] | null;
  height: number | null;
}

export interface PlotData {
  kind: "plot";
  title: string;
  height: number | null;
  x: Pair | null;
  y: Pair | null;
  xlabel: string;
  ylabel: string;
  equal: boolean;
  log: "" | "x" | "y" | "xy";
  axes: boolean;
  /** Whether x is in milliseconds since 1970. */
  dates: boolean;
  items: PlotItem[];
}

interface Series {
  xs: Packed;
  ys: Packed;
  /** What stands at x = 0, 1, 2, … in place of numbers. */
  names?: string[];
  /** Of each dot or bar; null is the item's own. */
  colors?: (string | null)[];
  legend: string;
}

/** Cells in rows, which cover `x` and `y`. */
interface Raster {
  cells: Packed;
  columns: number;
  rows: number;
  x: Pair;
  y: Pair;
  smooth: boolean;
}

/** Colours for the numbers between the limits. */
export interface Scale {
  colors: string[];
  limits: Pair | null;
}

export type PlotItem = { color: string } & (
  | ({ type: "line"; width: number; dashed: boolean; fill: boolean } & Series)
  | ({ type: "points"; size: number } & Series)
  | ({ type: "bars" } & Series)
  | ({ type: "field"; us: Packed; vs: Packed } & Series)
  | ({ type: "heatmap"; caption: string } & Raster & Scale)
  /** Its cells are bytes. */
  | ({ type: "image"; channels: 1 | 3 | 4 } & Raster)
  | { type: "point"; at: Pair; size: number; label: string }
  | { type: "arrow"; at: Pair; start: Pair; label: string }
  | { type: "label"; at: Pair; label: string }
  | { type: "cursor"; x: number }
);

export interface SceneData {
  kind: "scene";
  title: string;
  height: number | null;
  extent: number | null;
  center: Triple;
  camera: Pair;
  items: SceneItem[];
}

export interface Pose {
  at: Triple;
  orientation: Rotation;
  scale: Triple;
  legend: string;
}

export type SceneItem = { color: string } & (
  | ({ type: "aircraft"; ghost: boolean } & Pose)
  | ({ type: "box"; ghost: boolean } & Pose)
  | ({ type: "sphere"; ghost: boolean } & Pose)
  | ({ type: "ring"; normal: Triple; pivot: Triple | null } & Pose)
  | ({ type: "axes"; names: string[]; colors: string[] } & Pose)
  | ({ type: "grid" } & Pose)
  | { type: "arrow"; at: Triple; start: Triple; label: string }
  | { type: "path"; points: Packed; width: number; dashed: boolean; legend: string }
  | { type: "points"; points: Packed; size: number; legend: string }
  | ({
      type: "surface";
      heights: Packed;
      columns: number;
      x: Pair;
      z: Pair;
      legend: string;
    } & Scale)
  /** Either in rows of so many `columns`, or with `triangles` of 32-bit indices. */
  | { type: "mesh"; points: Packed; columns?: number; triangles?: Packed; legend: string }
  | { type: "point"; at: Triple; size: number; label: string }
  | { type: "label"; at: Triple; label: string }
);

export interface TurtleData {
  kind: "turtle";
  background: string;
  /** The least that is in view: left, bottom, right and top. */
  room: [number, number, number, number] | null;
  /** For each step: the x, y and heading that it leads to, the number of its look, and seconds. */
  steps: Packed;
  looks: TurtleLook[];
  /** How much of the drawing's time has passed, from 0 to 1; by default all. */
  part?: number;
  game?: GameTerms;
}

/** What a turtle's program listens for. */
export interface GameTerms {
  keys: string[];
  clicks: [motion: string, button: number][];
  /** Milliseconds until its next timer. */
  timer: number | null;
  /** Whether its cell still runs, and so can take no call. */
  isLooping: boolean;
}

export interface TurtleLook {
  turtle: number;
  pen: string;
  fill: string;
  width: number;
  down: boolean;
  /** Empty while it is hidden. */
  shape: string;
  /** Across and along, and the width of its outline. */
  stretch: Triple;
  /** What it does instead of moving. */
  act?:
    | { type: "arrive" | "begin_fill" | "end_fill" | "clear" }
    | { type: "dot"; size: number; color: string }
    | { type: "stamp"; id: number; shape: string }
    | { type: "clearstamp"; id: number }
    | { type: "write"; text: string; align: string; family: string; size: number; style: string };
}

/** Of a simulation; each of its frames has it. */
export interface Progress {
  step: number;
  ended: boolean;
}

export interface DemoData {
  kind: "interact";
  handle: number;
  controls: ControlData[];
  first: Content;
  /** Of an animation that was drawn ahead: a picture for each further step of its one slider. */
  later?: Content[];
  /** Its one slider sets `part` of the first picture, in percent. */
  unfolds?: boolean;
}

export type ControlData =
  | SliderData
  | ChoiceData
  | ToggleData
  | ButtonData
  | FieldData
  | StepperData
  | PointData
  | OrientationData;

interface Named<Type, Value> {
  type: Type;
  name: string;
  label: string;
  value: Value;
}

export interface SliderData extends Named<"slider", number> {
  low: number;
  high: number;
  step: number | null;
  unit: string;
  play: "loop" | "bounce" | "once" | "paused" | null;
  duration: number;
}

export interface ChoiceData extends Named<"choice", number> {
  options: string[];
}

export type ToggleData = Named<"toggle", boolean>;
export type ButtonData = Named<"button", number>;
export type FieldData = Named<"field", string>;

export interface StepperData extends Named<"stepper", { run: number; step: number }> {
  fps: number;
  play: boolean;
  /** The names of the controls that start a new run. */
  restartsOn: string[];
}

export interface PointData extends Named<"point", Pair> {
  x: Pair | null;
  y: Pair | null;
  step: number | null;
  color: string;
  pad: boolean;
}

export interface OrientationData extends Named<"orientation", Rotation> {
  color: string;
}

export function unpackNumbers(packed: Packed): Float64Array {
  return new Float64Array(fromBase64(packed).buffer);
}
