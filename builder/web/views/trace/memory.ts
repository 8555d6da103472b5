// The calls of one step with their variables, the objects that these lead to, and the arrows.

import { createSvg, element } from "../../base/dom";
import { arrowsOf } from "./arrows";
import type { Part, Step, Value } from "./data";

const SCALES = [1.4, 1.25, 1.12, 1, 0.92, 0.85, 0.78, 0.72, 0.66, 0.6];

export class Memory {
  readonly element = element("div", "ld-trace-memory");
  private readonly calls = element("div", "ld-trace-calls");
  private readonly objects = element("div", "ld-trace-objects");
  private readonly arrows = createSvg("svg", { "aria-hidden": "true" });
  private readonly sheet = element("div", "", this.calls, this.objects, this.arrows);

  private mostScale = Infinity;

  constructor() {
    this.element.append(this.sheet);
  }

  /** Enlarges the diagram as far as the fullest step allows, so that it keeps its size. */
  sizeFor(steps: Step[], parts: Part[]): void {
    const weight = ({ calls, objects }: Step) =>
      [...calls, ...objects.map(([, part]) => part)]
        .map((index) => 2 + (parts[index] as Part).items.length)
        .reduce((sum, each) => sum + each, 0);
    this.mostScale = Infinity;
    const weights = steps.map(weight);
    this.place(steps[weights.indexOf(Math.max(...weights))] as Step, undefined, parts);
    this.mostScale = Math.max(1, Number(this.sheet.style.scale));
  }

  show(step: Step, before: Step | undefined, parts: Part[]): void {
    this.place(step, before, parts);
    if (this.element.offsetWidth) this.arrows.replaceChildren(...arrowsOf(this.sheet));
  }

  private place(step: Step, before: Step | undefined, parts: Part[]): void {
    const partsOf = (each?: Step) =>
      new Map(each?.objects.map(([n, part]) => [n, parts[part] as Part]));
    const [waiting, earlier] = [partsOf(step), partsOf(before)];
    const calls = step.calls.map((index) => parts[index] as Part);
    // Each object stands by the first one that leads to it.
    const branches = (from: Part): HTMLElement[] =>
      from.items.flat().flatMap((number) => {
        const part = typeof number === "number" && waiting.get(number);
        if (!part) return [];
        waiting.delete(number);
        const box = table(part, earlier.get(number));
        box.dataset.object = String(number);
        return element(
          "div",
          "ld-trace-branch",
          box,
          element("div", "ld-trace-objects", ...branches(part)),
        );
      });
    this.calls.replaceChildren(
      ...calls.map((call, depth) => table(call, parts[before?.calls[depth] ?? -1])),
    );
    this.objects.replaceChildren(...calls.flatMap(branches));
    this.layOut();
  }

  /** At each scale, objects that have no room beside their parent go below it. */
  private layOut(): void {
    const { element: box, sheet } = this;
    if (!box.offsetWidth) return;
    const fits = SCALES.filter((scale) => scale <= this.mostScale).some((scale) => {
      sheet.style.scale = String(scale);
      sheet.style.width = `${box.offsetWidth / scale}px`;
      return sheet.offsetHeight * scale <= box.offsetHeight && this.isNarrowEnough();
    });
    box.style.overflow = fits ? "" : "auto";
    if (fits) box.removeAttribute("tabindex");
    else box.tabIndex = 0;
  }

  private isNarrowEnough(): boolean {
    const { right } = this.sheet.getBoundingClientRect();
    return this.objects.getBoundingClientRect().right <= right + 1;
  }
}

/** What has changed since `before` is marked. */
function table({ type, row, items, more }: Part, before: Part | undefined): HTMLElement {
  const old = new Set(before?.type === type ? before.items.map(String) : items.map(String));
  const cells = items.map(([label, value]) => {
    const isNew = !old.has(String([label, value]));
    return element("div", isNew ? "ld-trace-new" : "", shown(label), shown(value));
  });
  if (more) cells.push(element("div", "", shown(""), shown(`… ${more} more`)));
  const body = element("div", row ? "ld-trace-row" : "ld-trace-pairs", ...cells);
  return element("div", "ld-trace-part", element("span", "", type), body);
}

function shown(value: Value): HTMLElement {
  if (typeof value === "string") return element("span", "", value);
  const dot = element("i", "", { role: "img", ariaLabel: `object ${value + 1}` });
  dot.dataset.to = String(value);
  return element("span", "", dot);
}
