// The widgets whose value is HTML, which Jupyter would put into the page as it is.

import * as controls from "@jupyter-widgets/controls";
import type { Board } from "../../board";

function show(view: controls.HTMLView | controls.HTMLMathView): void {
  const { board } = view.model.widget_manager as unknown as { board: Board };
  const html: string = view.model.get("value");
  if (board.changes(view.content, html)) board.showMarkup(view.content, html);
  controls.DescriptionView.prototype.update.call(view);
}

export class HTMLView extends controls.HTMLView {
  override update(): void {
    show(this);
  }
}

export class HTMLMathView extends controls.HTMLMathView {
  override update(): void {
    show(this);
    this.typeset(this.content);
  }
}
