// HTML that Python puts out. It is part of the slide, unless it carries scripts.

import { all, element } from "../../base/dom";
import { delay, firstOf } from "../../base/timing";
import type { Board, Piece } from "../board";
import type { Content } from "../data";
import { failure } from "../failure";
import { purify } from "./purify";
import { Sandbox } from "./sandbox";
import { confineStyles } from "./styles";

type HtmlData = Extract<Content, { kind: "html" }>;

const REMOTE = /^(https?:)?\/\//i;
const MEDIA = "img, svg, canvas, video, audio, iframe, input, progress, meter, hr, table";
const PATIENCE_MS = 5000;

export class HtmlPiece implements Piece<HtmlData> {
  readonly element = element("div", "ld-html");
  private sandbox: Sandbox | undefined;
  private complaint: HTMLElement | undefined;
  private html: string | undefined;

  constructor(private board: Board) {}

  update({ html }: HtmlData): void {
    if (html === this.html) return;
    this.html = html;
    this.destroy();
    this.complaint = undefined;
    const complain = (reason: string) => {
      if (html !== this.html || this.complaint) return;
      this.complaint = failure(reason);
      this.element.prepend(this.complaint);
    };
    const { content, isActive } = purify(html);
    if (isActive) {
      this.sandbox = new Sandbox(html, this.board, complain);
      this.element.replaceChildren(this.sandbox.element);
      this.board.waitFor(Promise.race([this.sandbox.loaded, delay(PATIENCE_MS)]));
    } else {
      confineStyles(content, this.element);
      this.element.replaceChildren(content);
      this.board.waitFor(this.examine(html, complain));
    }
  }

  destroy(): void {
    this.sandbox?.destroy();
    this.sandbox = undefined;
  }

  private async examine(html: string, complain: (reason: string) => void): Promise<void> {
    for (const each of all(this.element, "iframe, video, audio, source")) {
      const url = each.getAttribute("src") ?? "";
      if (!REMOTE.test(url)) continue;
      each.dataset.needsNetwork = url;
      if (!navigator.onLine) complain(`it needs the network for ${url}`);
    }
    const images = all<HTMLImageElement>(this.element, "img[src]").map(async (image) => {
      if (!image.complete) await firstOf(image, ["load", "error"]);
      await image.decode().catch(() => {
        const url = image.getAttribute("src") ?? "";
        if (REMOTE.test(url)) complain(`it needs the network for ${url}`);
        else complain(`its picture ${url.slice(0, 60)} is missing or damaged`);
      });
    });
    if (images.length) await Promise.race([Promise.all(images), delay(PATIENCE_MS)]);
    if (html.trim() && isBlank(this.element)) complain("its HTML shows nothing");
  }
}

/** By its markup, since its slide may be hidden. Styles can paint an empty element. */
function isBlank(root: HTMLElement): boolean {
  if (root.querySelector(`${MEDIA}, br, style, [class], [style*=background], [style*=border]`)) {
    return false;
  }
  const texts = [root, ...all(root, ":not(script, noscript)")].flatMap((e) => [...e.childNodes]);
  return !texts.some((node) => node instanceof Text && node.data.trim());
}
