import { element, setText } from "../base/dom";
import type { Board, Piece } from "./board";
import { cssColor } from "./colors";
import type { Content } from "./data";
import { failure } from "./failure";

export type ReadoutData = Extract<
  Content,
  { kind: "none" | "plain" | "text" | "math" | "image" | "failure" }
>;

export class Readout implements Piece<ReadoutData> {
  readonly element = element("div");

  constructor(private board: Board) {}

  update(data: ReadoutData): void {
    const { element, board } = this;
    element.classList.add(data.kind === "failure" ? "ld-undrawn" : `ld-${data.kind}`);
    if ("color" in data) element.style.color = cssColor(data.color);
    if (data.kind === "plain") {
      element.classList.toggle("ld-code", data.code);
      setText(element, data.text);
    } else if (data.kind === "text") {
      board.write(element, data.text);
    } else if (data.kind === "math") {
      board.typeset(element, `\\displaystyle ${data.tex}`);
    } else if (data.kind === "image") {
      showImage(board, element, data.url);
      const { width, height } = data.size ?? {};
      // By one side only, so that it keeps its shape where it has to shrink.
      element.style.setProperty("--ld-width", width ? `${width}px` : "");
      element.style.setProperty("--ld-height", height && !width ? `${height}px` : "");
    } else if (data.kind === "failure") {
      element.replaceChildren(failure(data.reason), data.text);
    } else if (data.kind !== "none") {
      element.replaceChildren(failure("a demo or an animation cannot be part of another result"));
    }
  }
}

function showImage(board: Board, parent: HTMLElement, url: string): void {
  if (!board.changes(parent, url)) return;
  const image =
    parent.querySelector("img") ?? element("img", "", { alt: "A picture made by Python" });
  if (!image.parentNode) parent.replaceChildren(image);
  image.src = url;
  const complain = () => {
    // Decoding also fails when the next frame overtakes it.
    const isBroken = image.getAttribute("src") === url && image.complete && !image.naturalWidth;
    if (isBroken) parent.replaceChildren(failure("its picture is damaged"));
  };
  board.waitFor(image.decode().catch(complain));
}
