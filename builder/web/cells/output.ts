// A cell's `.live-output`: its last run, the text of its latest frames, and what went wrong.

import { element } from "../base/dom";
import { delay } from "../base/timing";
import { noteNewOutput } from "./layout/arrange";
import { markOverflow } from "./layout/overflow";
import type { Transcript } from "./transcript";

// Up to this many views, the slide is scaled to hold them; more of them scroll.
const FEW_VIEWS = 3;
const LONGEST_COVER_MS = 3000;

export class OutputPane {
  private shown: Transcript | null = null;
  private readonly frames = new Map<number, HTMLElement>();
  private readonly message = element("div", "live-message");
  private pendingScroll = 0;
  private uncover = () => {};
  /** Boxes that the viewer has scrolled back in, and which therefore stay where they are. */
  private readonly held = new WeakSet<EventTarget>();

  constructor(private readonly root: HTMLElement) {
    root.replaceChildren();
    root.setAttribute("data-prevent-swipe", "");
    this.message.setAttribute("role", "alert");
    root.addEventListener("scroll", ({ target }) => this.noteScroll(target as HTMLElement), true);
  }

  /** The earlier output stays until there is a new one, so that the slide does not jump. */
  show(transcript: Transcript | null): void {
    if (transcript !== this.shown) {
      this.uncover();
      this.shown?.destroy();
      this.shown = transcript;
      this.frames.clear();
      this.held.delete(this.root);
      // A stored result may arrive after the news that its cell cannot run.
      const said = this.message.parentNode ? [this.message] : [];
      this.root.replaceChildren(...(transcript ? [transcript.element] : []), ...said);
    }
    const views = transcript?.views.length ?? 0;
    this.root.dataset.views = views === 0 ? "none" : views <= FEW_VIEWS ? "few" : "many";
    noteNewOutput(this.root);
    this.changed();
  }

  /** Like `show`, but what shows now stays in front until the new views have drawn themselves. */
  showBehind(transcript: Transcript | null): void {
    const front = this.shown;
    if (!(front?.views.length && transcript) || document.hidden) {
      this.show(transcript);
      return;
    }
    const outgoing = [...this.root.children].filter((each) => each !== this.message);
    transcript.element.classList.add("live-behind");
    front.element.before(transcript.element);
    this.shown = transcript;
    this.uncover = () => {
      this.uncover = () => {};
      transcript.element.classList.remove("live-behind");
      front.destroy();
      for (const [handle, printed] of this.frames) {
        if (outgoing.includes(printed)) this.frames.delete(handle);
      }
      for (const each of outgoing) each.remove();
      noteNewOutput(this.root);
      this.changed();
    };
    const { uncover } = this;
    // The rest of its items follow at once.
    const drawn = Promise.resolve().then(() =>
      Promise.allSettled(transcript.views.map((view) => view.drawn)),
    );
    Promise.race([drawn, delay(LONGEST_COVER_MS)]).then(
      () => uncover === this.uncover && uncover(),
    );
    this.show(transcript);
  }

  /** What a callback printed replaces what it printed in the frame before. */
  showFrame(handle: number, printed: HTMLElement | null): void {
    const before = this.frames.get(handle);
    if (!before && !printed) return;
    if (before && printed) before.replaceWith(printed);
    else if (printed) this.root.insertBefore(printed, this.message.parentNode && this.message);
    else before?.remove();
    if (printed) this.frames.set(handle, printed);
    else this.frames.delete(handle);
    this.changed();
  }

  /** Of a stored result, with which it goes. */
  showRaised(traceback: string): void {
    const raised = element("div", "live-message", traceback);
    raised.dataset.kind = "error";
    this.root.append(raised);
  }

  say(text: string, kind: "error" | "notice" = "notice"): void {
    if (!text) {
      this.message.remove();
    } else if (!this.message.parentNode || this.message.textContent !== text) {
      this.message.textContent = text;
      this.message.dataset.kind = kind;
      this.root.append(this.message);
      this.changed();
    }
  }

  private changed(): void {
    this.pendingScroll ||= requestAnimationFrame(() => {
      this.pendingScroll = 0;
      const texts = this.root.querySelectorAll<HTMLElement>(".live-text, .live-message");
      for (const box of [this.root, ...texts]) this.follow(box);
      markOverflow(this.root);
    });
  }

  private follow(box: HTMLElement): void {
    if (box.scrollHeight <= box.clientHeight + 1) return;
    if (getComputedStyle(box).overflowY === "visible") return;
    box.tabIndex = 0;
    if (!this.held.has(box)) box.scrollTop = box.scrollHeight;
    box.dataset.followed = String(box.scrollTop);
  }

  private noteScroll(box: HTMLElement): void {
    if (box.scrollHeight - box.scrollTop - box.clientHeight < 8) this.held.delete(box);
    else if (box.scrollTop < Number(box.dataset.followed)) this.held.add(box);
  }
}
