// The `Output` widget, which holds what a cell would otherwise show below its code.

import { DOMWidgetModel, DOMWidgetView } from "@jupyter-widgets/base";
import { element } from "../../../base/dom";
import type { ViewData } from "../../../python/protocol";
import type { Board } from "../../board";
import { Terminal } from "../../terminal";
import type { View } from "../../view";

type Entry = { stream: string; text: string } | { view: ViewData };

export class OutputModel extends DOMWidgetModel {}

export class OutputView extends DOMWidgetView {
  private shown: (View | HTMLElement)[] = [];

  override render(): void {
    this.el.classList.add("jupyter-widgets", "ld-widget-output");
    this.listenTo(this.model, "change:outputs", this.draw);
    this.draw();
  }

  override remove(): void {
    this.keepFirst(0);
    super.remove();
  }

  /** A picture is mended in place, so that nothing flickers under a slider. */
  private draw(): void {
    const { board } = this.model.widget_manager as unknown as { board: Board };
    const entries: Entry[] = this.model.get("outputs") ?? [];
    entries.forEach((entry, index) => {
      const before = this.shown[index];
      if ("view" in entry) {
        if (before && !(before instanceof HTMLElement) && before.update(entry.view)) return;
        const key = `${board.context.key}/${this.model.model_id}/${index}`;
        const view = board.context.createView(entry.view, { ...board.context, key });
        this.keepFirst(index);
        this.shown.push(view);
        this.el.append(view.element);
        view.setActive(true);
        board.waitFor(view.drawn);
      } else {
        if (!(before instanceof HTMLElement)) {
          this.keepFirst(index);
          this.shown.push(this.el.appendChild(element("div")));
        }
        const text = this.shown[index] as HTMLElement;
        text.className = `live-text live-${entry.stream}`;
        if (!board.changes(text, entry.text)) return;
        text.replaceChildren();
        new Terminal().write(text, entry.text);
      }
    });
    this.keepFirst(entries.length);
  }

  private keepFirst(count: number): void {
    for (const each of this.shown.splice(count)) {
      if (!(each instanceof HTMLElement)) each.destroy();
      (each instanceof HTMLElement ? each : each.element).remove();
    }
  }
}
