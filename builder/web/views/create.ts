import "./styles/layout.css";
import "./styles/pictures.css";
import "./styles/html.css";
import "./styles/controls.css";
import "./styles/game.css";
import "./styles/phone.css";
import { element } from "../base/dom";
import { delay } from "../base/timing";
import type { ViewData } from "../python/protocol";
import { Board } from "./board";
import type { Content, DemoData } from "./data";
import { Demo } from "./demo";
import { isStretchy, Slot } from "./slot";
import type { View, ViewContext } from "./view";

/** Results that scroll in the cell's output as printed text does. */
function flows(data: Content): boolean {
  return data.kind === "library"
    ? !data.stretches
    : ["none", "plain", "html", "failure"].includes(data.kind);
}

export function createView(given: ViewData, context: ViewContext): View {
  const data = given as Content | DemoData;
  const root = element("div", "ld-view");
  const board = new Board(context, root);
  const demo = data.kind === "interact" ? new Demo(data, board) : undefined;
  root.dataset.kind = data.kind;
  const slot = demo ? undefined : still(data as Content, board);
  root.append(demo?.element ?? slot?.element ?? "");
  return {
    element: root,
    drawn: firstPicture(board),
    setActive(active) {
      board.setActive(active);
      demo?.setActive(active);
    },
    follow: (frame) => {
      for (const follower of board.followers) follower(frame);
    },
    update(next) {
      const fits =
        slot && next.kind === data.kind && flows(next as Content) === flows(data as Content);
      if (fits) slot.show(next as Content);
      return fits === true;
    },
    async rehearse(trying) {
      await demo?.rehearse(trying);
      for (const rehearse of board.rehearsals) await rehearse(trying);
    },
    destroy: () => board.destroy(),
  };
}

function still(data: Content, board: Board): Slot {
  const slot = new Slot(board, flows(data));
  slot.show(data);
  slot.element.classList.toggle("ld-full", isStretchy(data));
  // So the cell's layout knows that more width alone is of no use to it.
  if (data.kind === "turtle") slot.element.style.setProperty("--ld-aspect", "1.25");
  board.onDestroy(() => slot.destroy());
  if (flows(data)) {
    // What scrolls must be within reach of the keyboard.
    const box = slot.element.firstElementChild as HTMLElement;
    board.repaints.add(() => {
      if (box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth)
        box.tabIndex = 0;
    });
  }
  return slot;
}

async function firstPicture(board: Board): Promise<void> {
  // The cell mounts the view first, and only then has it a size.
  await delay(0);
  await board.settled();
  board.repaint();
  await board.settled();
}
