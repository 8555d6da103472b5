// A cell's stored result, which shows until Python has made a live one.

import { element, part } from "../base/dom";
import { loadPacked } from "../base/load";
import { unpack } from "../base/payload";
import type { CellConfig, StoredItem } from "../python/protocol";
import { python } from "./config";
import { editedCells } from "./edits";
import type { OutputPane } from "./output";
import type { Transcript } from "./transcript";

export class StoredResult {
  drawn: Promise<unknown> = Promise.resolve();
  private readonly mark = element("span", "live-stored", "Stored result");
  /** Stands for the latest call of `show`, while that holds. */
  private showing: object | null = null;

  constructor(
    private readonly root: HTMLElement,
    private readonly cell: CellConfig,
    private readonly output: OutputPane,
    private readonly newTranscript: (key: string) => Transcript,
  ) {}

  /** Whether it shows, and is still the result of the code that the deck now has. */
  get stands(): boolean {
    return this.showing !== null && !this.followsAnEdit;
  }

  /** Tells whether there is one to show. */
  show(): boolean {
    const { stored } = this.cell;
    if (!stored || this.followsAnEdit) return false;
    if (this.showing) return true;
    const showing = {};
    this.showing = showing;
    const draw = (items: StoredItem[]) => this.showing === showing && this.draw(items);
    if (typeof stored !== "string") this.drawn = Promise.resolve(draw(stored));
    else this.drawn = itemsIn(stored).then(draw);
    return true;
  }

  /** Something else takes its place. */
  leave(): void {
    this.showing = null;
    this.root.removeAttribute("data-stored");
    this.mark.remove();
  }

  private get followsAnEdit(): boolean {
    const { cell } = this;
    if (cell.mode === "stored") return false;
    const matters = (other: CellConfig) =>
      (python.shared || other.slide === cell.slide) &&
      python.cells.indexOf(other) <= python.cells.indexOf(cell);
    return [...editedCells()].some(matters);
  }

  private draw(items: StoredItem[]): Promise<unknown> {
    // The key of the first run, which so takes over what the viewer has done to the controls.
    const transcript = this.newTranscript(`cell:${python.cells.indexOf(this.cell)}:0`);
    const frames = new Map<number, Transcript>();
    for (const item of items) {
      if (item.type === "raised") continue;
      if (item.frame !== undefined && !frames.has(item.frame)) {
        frames.set(item.frame, this.newTranscript(""));
      }
      (frames.get(item.frame ?? Number.NaN) ?? transcript).add(item);
    }
    this.output.show(transcript);
    for (const [handle, printed] of frames) this.output.showFrame(handle, printed.element);
    const last = items.at(-1);
    if (last?.type === "raised") this.output.showRaised(last.text);
    this.root.setAttribute("data-stored", "");
    part(this.root, "live-notes").append(this.mark);
    return Promise.allSettled(document.hidden ? [] : transcript.views.map((view) => view.drawn));
  }
}

async function itemsIn(payload: string): Promise<StoredItem[]> {
  try {
    const bytes = await unpack(payload, await (await loadPacked(payload)).arrayBuffer());
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    return [{ type: "stderr", text: `The stored result is missing: ${(error as Error).message}` }];
  }
}
