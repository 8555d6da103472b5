// A program's run, to step through forwards and backwards. It needs no Python for that.

import "./trace.css";
import { button, element, setAttributes } from "../../base/dom";
import { STEPPING } from "../../base/host";
import type { Board } from "../board";
import type { Drawer } from "../library";
import { Shared } from "../shared";
import type { Step, TraceData } from "./data";
import { Memory } from "./memory";

const CODE_SIZES = [22, 20, 18];

export function mount(box: HTMLElement, board: Board): Drawer {
  return {
    async draw(data) {
      box.replaceChildren(new Trace(data as TraceData, board).element);
    },
  };
}

class Trace {
  readonly element = element("div", "ld-trace");
  private readonly lines: HTMLElement[];
  private readonly code = element("pre", "ld-trace-code", { tabIndex: 0 });
  private readonly memory = new Memory();
  private readonly printed = element("div", "ld-trace-printed", {
    role: "log",
    ariaLabel: "Output",
  });
  private readonly slider = element("input", "", { type: "range", min: "0", ariaLabel: "Step" });
  private readonly words = element("span", "ld-trace-words");
  private readonly step: Shared<number>;

  constructor(
    private readonly data: TraceData,
    board: Board,
  ) {
    const last = data.steps.length - 1;
    // A picture of the slide shows all that the program did.
    const isPicture = board.onPaper || document.documentElement.matches(".livedeck-staged");
    this.step = new Shared(board.context, `trace/${last}`, isPicture ? last : 0);
    this.step.onChange = () => this.show();
    board.onDestroy(this.step.destroy);

    const spans = (runs: TraceData["lines"][0]) =>
      runs.map(([name, text]) => element("span", name, text));
    this.lines = data.lines.map((runs) => element("span", "ld-trace-line", ...spans(runs)));
    for (const line of this.lines) {
      line.style.setProperty("--indent", String(line.textContent.search(/[^ ]|$/)));
    }
    this.code.append(element("code", "", ...this.lines));
    this.printed.hidden = !data.printed;
    this.slider.max = String(last);
    this.slider.addEventListener("input", () => this.step.set(this.slider.valueAsNumber));
    const back = button("ld-trace-back", () => this.move(-1), { ariaLabel: "Step back" });
    const on = button("ld-trace-on", () => this.move(1), { ariaLabel: "Step forwards" });
    const controls = element("div", "ld-trace-controls", back, on, this.slider, this.words);
    this.element.append(this.code, this.memory.element, this.printed, controls);
    if (data.isCut) {
      setAttributes(this.element, { "data-cut": `only the first ${last + 1} steps show` });
    }

    const hear = (event: Event) => {
      const isShown =
        (event.target as Node).contains(this.element) &&
        !this.element.closest(".fragment:not(.visible)");
      if (isShown && !event.defaultPrevented && this.move((event as CustomEvent<number>).detail)) {
        event.preventDefault();
      }
    };
    document.addEventListener(STEPPING, hear);
    const sizes = new ResizeObserver(this.fit);
    sizes.observe(this.element);
    board.repaints.add(this.fit);
    board.onDestroy(() => {
      document.removeEventListener(STEPPING, hear);
      sizes.disconnect();
    });
    this.show();
  }

  /** The largest type in which the program shows whole and unbroken, or else the smallest. */
  private fit = (): void => {
    const { code, lines } = this;
    CODE_SIZES.find((size) => {
      code.style.setProperty("--size", `${size}px`);
      const isBroken = lines.some((line) => line.offsetHeight > 2 * size);
      return !isBroken && code.scrollHeight <= code.clientHeight;
    });
    this.memory.sizeFor(this.data.steps, this.data.parts);
    this.show();
  };

  /** Tells whether there was such a step. */
  private move(by: number): boolean {
    const exists = this.step.value + by in this.data.steps;
    if (exists) this.step.set(this.step.value + by);
    return exists;
  }

  private show(): void {
    const { steps, parts, printed } = this.data;
    const index = this.step.value;
    const [step, before] = [steps[index] as Step, steps[index - 1]];
    this.lines.forEach((line, n) => {
      line.ariaCurrent = n + 1 === step.line ? "step" : null;
      line.classList.toggle("ld-trace-last", n + 1 === before?.line);
    });
    const current = this.lines[(step.line || before?.line || 0) - 1];
    if (current) this.code.scrollTop = current.offsetTop - this.code.clientHeight / 2;
    this.memory.show(step, before, parts);
    this.printed.textContent = printed.slice(0, step.printed);
    this.printed.scrollTop = this.printed.scrollHeight;
    if (this.printed.scrollTop) this.printed.tabIndex = 0;
    this.slider.valueAsNumber = index;
    this.words.textContent =
      this.slider.ariaValueText = `${index + 1} of ${steps.length}: ${step.what}`;
  }
}
