// A cell's code: the editor, the toggle of a demo, and the edit with its marks.

import { button, element, part } from "../base/dom";
import type { Windows } from "../base/host";
import { loadModule } from "../base/load";
import { nextTask } from "../base/timing";
import type { CellConfig } from "../python/protocol";
import type { Editor, EditorListener } from "./editor/editor";
import { dropOutdatedEdit, editedCells, savedEdit, saveEdit } from "./edits";
import { EDITED } from "./events";

declare module "../base/load" {
  interface Modules {
    editor: typeof import("./editor/editor");
  }
}

export class SourcePane {
  text: string;
  private readonly code: HTMLElement;
  private readonly mark = element("span", "live-edited");
  private readonly toggle = button("live-toggle", () => this.toggleOpen(), "Code");
  private editor: Editor | undefined;
  private readonly subscriptions: (() => void)[];

  constructor(
    private readonly root: HTMLElement,
    private readonly cell: CellConfig,
    private readonly topic: string,
    private readonly windows: Windows,
    private readonly listener: Omit<EditorListener, "changed">,
  ) {
    this.text = cell.source;
    this.code = part(root, "live-code");
    this.code.setAttribute("data-prevent-swipe", "");
    const bar = part(root, "live-bar");
    part(root, "live-notes").append(this.mark);
    if (cell.mode === "demo") bar.append(this.toggle);
    else this.code.style.setProperty("--live-lines", String(cell.source.split("\n").length));
    this.setOpen(cell.mode !== "demo");
    const { text, outdated } = savedEdit(cell);
    this.replace(text ?? cell.source);
    if (outdated !== undefined && outdated !== this.text) this.offer(outdated);
    this.subscriptions = [
      windows.subscribe(`${topic}:text`, (text) => this.replace(String(text))),
      windows.subscribe(`${topic}:open`, (open) => {
        this.setOpen(open === true);
        void this.showEditor();
      }),
    ];
  }

  /** Replaces the static code by an editor, if the code shows. */
  async showEditor(): Promise<void> {
    if (!this.root.hasAttribute("data-open") || this.windows.role === "upcoming") return;
    // Without the editor, the code still shows and runs.
    const module = await loadModule("editor").catch(() => null);
    // Together, loading the module and making an editor would hold up the page.
    await nextTask();
    this.editor ??= module?.createEditor(this.code, this.text, {
      changed: (text) => this.edit(text),
      ...this.listener,
    });
  }

  reset(): void {
    this.edit(this.cell.source);
  }

  destroy(): void {
    for (const end of this.subscriptions) end();
    this.editor?.destroy();
  }

  private edit(text: string): void {
    this.replace(text);
    if (!saveEdit(this.cell, text) && text !== this.cell.source) {
      this.mark.textContent = "Edited, not saved";
    }
    this.windows.publish(`${this.topic}:text`, text);
  }

  private replace(text: string): void {
    const edited = text !== this.cell.source;
    if (this.editor) this.editor.setText(text);
    else if (text !== this.text)
      (this.code.querySelector("code") as HTMLElement).textContent = text;
    this.text = text;
    editedCells()[edited ? "add" : "delete"](this.cell);
    this.root.toggleAttribute("data-edited", edited);
    this.mark.textContent = edited ? "Edited" : "";
    this.root.dispatchEvent(new CustomEvent(EDITED, { detail: text }));
  }

  private toggleOpen(): void {
    const open = !this.root.hasAttribute("data-open");
    this.setOpen(open);
    this.windows.publish(`${this.topic}:open`, open);
    void this.showEditor();
  }

  private setOpen(open: boolean): void {
    this.root.toggleAttribute("data-open", open);
    this.toggle.setAttribute("aria-expanded", String(open));
  }

  private offer(outdated: string): void {
    const notice = element("div", "live-outdated", "This code has changed since you edited it.");
    const close = () => {
      dropOutdatedEdit(this.cell, outdated);
      notice.remove();
    };
    const restore = () => {
      this.edit(outdated);
      close();
      this.listener.run();
    };
    notice.append(
      button("live-restore", restore, "Use my edit"),
      button("live-discard", close, "Discard it"),
    );
    this.root.append(notice);
  }
}
