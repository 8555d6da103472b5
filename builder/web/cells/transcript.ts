// The text and the views of one run or one frame, in the order in which they came.

import { element } from "../base/dom";
import type { OutputItem, ViewData } from "../python/protocol";
import { createView } from "../views/create";
import { Terminal } from "../views/terminal";
import type { View, ViewContext } from "../views/view";

/** How to replace each view that has a name, in all cells. */
const named = new Map<Transcript, Map<string, ((data: ViewData) => void)[]>>();

export function updateEverywhere(data: ViewData): void {
  for (const byName of named.values()) {
    for (const update of byName.get(data.display ?? "") ?? []) update(data);
  }
}

export class Transcript {
  readonly element = element("div", "live-transcript");
  readonly views: View[] = [];
  private text: HTMLElement | null = null;
  private tail: HTMLElement | null = null;
  private terminal = new Terminal();

  constructor(private readonly context: ViewContext) {}

  /** Returns the view that the item made, if any. */
  add(item: OutputItem): View | undefined {
    if (item.type === "view") return this.addView(item.view);
    if (item.type === "clear") this.clear();
    else if (item.type === "tail") this.replaceTail(item.text, item.cut);
    else if ("text" in item) this.write(`live-${item.type}`, item.text);
    return undefined;
  }

  /** The one at its end. */
  textBlock(): HTMLElement {
    this.text ??= this.element.appendChild(element("div", "live-text"));
    return this.text;
  }

  destroy(): void {
    this.clear();
    this.element.remove();
  }

  private clear(): void {
    for (const view of this.views.splice(0)) view.destroy();
    named.delete(this);
    this.element.replaceChildren();
    this.text = this.tail = null;
    this.terminal = new Terminal();
  }

  private addView(data: ViewData): View {
    const place = this.views.length;
    const create = (given: ViewData) =>
      createView(given, { ...this.context, key: `${this.context.key}:${place}` });
    let view = create(data);
    this.element.append(element("div", "live-view", view.element));
    this.views.push(view);
    this.text = null;
    const update = (next: ViewData) => {
      if (view.update(next)) return;
      const before = view;
      view = this.views[place] = create(next);
      before.element.replaceWith(view.element);
      before.destroy();
    };
    if (data.display) {
      const byName = named.get(this) ?? new Map();
      named.set(this, byName.set(data.display, [...(byName.get(data.display) ?? []), update]));
    }
    return view;
  }

  private write(className: string, text: string): void {
    const block = this.textBlock();
    let span = block.lastElementChild;
    if (span?.className !== className) span = block.appendChild(element("span", className));
    this.terminal.write(span as HTMLElement, text);
  }

  private replaceTail(text: string, cut: boolean): void {
    // A block of its own, so that each change leaves the long text before it as it is laid out.
    this.tail ??= this.textBlock().appendChild(element("div", "live-stdout"));
    const notice = element("div", "live-cut", "… too much output: only its end follows …");
    this.tail.replaceChildren(...(cut ? [notice] : []));
    new Terminal().write(this.tail.appendChild(element("span")), text);
  }
}
