import { element } from "../base/dom";
import { Palette } from "./colors";
import type { Content, Pair, PlotData } from "./data";
import { purify } from "./html/purify";
import type { Handle } from "./plot/handle";
import { Shared } from "./shared";
import type { Frame, View, ViewContext } from "./view";
import { FORMULA } from "./words";

/** Draws one kind of content, and is kept from frame to frame. */
export interface Piece<Data extends Content = Content> {
  element: HTMLElement;
  update(data: Data): void;
  destroy?(): void;
}

/** How far the viewer has moved the cameras: degrees around and up, and a factor. */
export interface Orbit {
  around: number;
  up: number;
  zoom: number;
}

/** What all pieces and controls of one view have in common. */
export class Board {
  readonly palette: Palette;
  readonly orbit: Shared<Orbit>;
  /** Pictures that are painted, not styled, and so must be told when their surroundings change. */
  readonly repaints = new Set<() => void>();
  /** In a window that follows, these hear of each frame of the one that leads. */
  readonly followers = new Set<(frame: Frame) => void>();
  /** These hear when the view becomes active or ceases to be. */
  readonly wakers = new Set<() => void>();
  readonly rehearsals = new Set<View["rehearse"]>();
  isActive = false;
  /** Where the first scene is seen from, so that an orientation control shows the same side. */
  camera: Pair = [35, 22];
  /** The plot of this frame that holds the handles. */
  handlePlot: PlotData | undefined;
  handles: Handle[] = [];
  /** Whether this frame is part of an animation, in which no axis may shrink. */
  playing = false;
  private printing = false;
  private pending = new Set<Promise<unknown>>();
  private written = new WeakMap<HTMLElement, string>();
  private sandboxes = new Map<HTMLElement, View>();
  private ended = new AbortController();
  private endings: (() => void)[] = [];

  constructor(
    readonly context: ViewContext,
    root: HTMLElement,
  ) {
    this.palette = new Palette(root);
    this.orbit = new Shared(context, "orbit", { around: 0, up: 0, zoom: 1 });
    this.orbit.onChange = this.repaint;
    this.onDestroy(this.orbit.destroy);
    this.onDestroy(
      context.host.onThemeChange(() => {
        this.palette.forget();
        this.repaint();
      }),
    );
    const { reveal } = context.host;
    for (const type of ["resize", "overviewhidden"]) {
      reveal.on(type, this.repaint);
      this.onDestroy(() => reveal.off(type, this.repaint));
    }
    for (const type of ["beforeprint", "afterprint"]) {
      this.listen(window, type, () => {
        this.printing = type === "beforeprint";
        this.repaint();
      });
    }
    this.watchPixelRatio();
  }

  repaint = (): void => {
    for (const repaint of this.repaints) repaint();
  };

  setActive(active: boolean): void {
    if (active === this.isActive) return;
    this.isActive = active;
    for (const wake of this.wakers) wake();
  }

  listen(target: EventTarget, type: string, listener: () => void, once = false): void {
    target.addEventListener(type, listener, { signal: this.ended.signal, once });
  }

  onDestroy(action: () => void): void {
    this.endings.push(action);
  }

  /** Holds `settled` back until the work is over. */
  waitFor(work: Promise<unknown>): void {
    const over = work.catch(reportError).finally(() => this.pending.delete(over));
    this.pending.add(over);
  }

  async settled(): Promise<void> {
    while (this.pending.size) await Promise.all(this.pending);
  }

  typeset(element: HTMLElement, tex: string): void {
    if (this.changes(element, tex)) this.waitFor(this.context.host.typeset(element, tex, false));
  }

  /** Text in which `$…$` is maths. */
  write(target: HTMLElement, text: string): void {
    if (!this.changes(target, text)) return;
    const parts = text.split(FORMULA).map((part, index) => {
      if (index % 2 === 0) return part.replaceAll("\\$", "$");
      const formula = element("span");
      this.typeset(formula, part);
      return formula;
    });
    target.replaceChildren(...parts);
  }

  /** HTML or SVG. What carries scripts goes into a sandbox, which `holder` then gets instead. */
  showMarkup(target: HTMLElement, markup: string, holder = target): void {
    this.sandboxes.get(target)?.element.remove();
    this.sandboxes.get(target)?.destroy();
    this.sandboxes.delete(target);
    const { content, isActive } = purify(markup);
    target.replaceChildren(...(isActive ? [] : [content]));
    if (!isActive) return;
    const data = { kind: "html", html: markup };
    const view = this.context.createView(data, this.context);
    this.sandboxes.set(target, view);
    holder.append(view.element);
    this.waitFor(view.drawn);
  }

  /** Notes what the element now shows, and says whether that is new. */
  changes(element: HTMLElement, source: string): boolean {
    if (this.written.get(element) === source) return false;
    this.written.set(element, source);
    return true;
  }

  get onPaper(): boolean {
    return this.printing || document.documentElement.classList.contains("reveal-print");
  }

  get destroyed(): boolean {
    return this.ended.signal.aborted;
  }

  destroy(): void {
    this.ended.abort();
    for (const view of this.sandboxes.values()) view.destroy();
    for (const action of this.endings) action();
  }

  /** The ratio changes with no resize when the window moves to a projector. */
  private watchPixelRatio(): void {
    const changed = () => {
      this.repaint();
      this.watchPixelRatio();
    };
    this.listen(matchMedia(`(resolution: ${devicePixelRatio}dppx)`), "change", changed, true);
  }
}
