// What a cell shows. It changes only by plain data, so that another window can show the same.

import { part } from "../base/dom";
import type { Host } from "../base/host";
import type { CellConfig, OutputItem, Verdict } from "../python/protocol";
import { createView } from "../views/create";
import type { Frame, View, ViewContext } from "../views/view";
import { MARKED } from "./events";
import { interpreter } from "./interpreter";
import { OutputPane } from "./output";
import type { Progress } from "./process";
import { Prompt } from "./prompt";
import { Status } from "./status";
import { StoredResult } from "./stored";
import { Transcript, updateEverywhere } from "./transcript";

export type State = "idle" | "loading" | "running" | "waiting" | "ready" | "stopped" | "error";

export type Change =
  /** Back to before the first run, when a stored result shows. */
  | { type: "clear" }
  /** A run starts. The output of the last stays until there is a new one. */
  | { type: "begin"; key: string }
  | { type: "item"; item: OutputItem }
  /** The run has put out all that it will, perhaps nothing. */
  | { type: "complete" }
  /** `printed` is null where Python did not come to the end of the frame. */
  | { type: "frame"; frame: Frame; printed: OutputItem[] | null }
  /** The views keep their pictures, but no longer work. */
  | { type: "halt" }
  | { type: "state"; state: State }
  | { type: "status"; progress: Progress | null }
  /** Of an exercise, with the code that earned it. */
  | { type: "verdict"; verdict: (Verdict & { text: string }) | null }
  | { type: "slow"; slow: boolean }
  | { type: "message"; text: string; kind: "error" | "notice" };

export const BUSY: Partial<Record<State, string>> = { loading: "Waiting", running: "Running" };

export class Display {
  readonly stored: StoredResult;
  private readonly output: OutputPane;
  private readonly prompt: Prompt;
  private readonly status = new Status();
  private transcript: Transcript | null = null;
  private firstFrames = new Map<number, Transcript>();
  private halted = false;
  private active = false;

  constructor(
    private readonly root: HTMLElement,
    cell: CellConfig,
    private readonly host: Host,
    private readonly call: ViewContext["call"],
    answered: (text: string) => void,
  ) {
    this.prompt = new Prompt(root, answered);
    this.output = new OutputPane(part(root, "live-output"));
    this.stored = new StoredResult(root, cell, this.output, (key) =>
      this.newTranscript(key, async () => null),
    );
    part(root, "live-notes").append(this.status.element);
  }

  /** Those that still work. */
  get views(): View[] {
    return this.halted ? [] : (this.transcript?.views ?? []);
  }

  setActive(active: boolean): void {
    this.active = active;
    // An editor or a control that kept the focus on a slide that is gone would swallow the keys.
    const focused = document.activeElement as HTMLElement | null;
    if (!active && this.root.contains(focused)) focused?.blur();
    for (const view of this.views) view.setActive(active);
  }

  apply(change: Change): void {
    switch (change.type) {
      case "clear":
        this.transcript = null;
        if (!this.stored.show()) this.showTranscript();
        this.output.say("");
        break;
      case "begin":
        this.transcript = this.newTranscript(change.key, this.call);
        this.firstFrames.clear();
        this.halted = false;
        if (!this.stored.stands && this.root.hasAttribute("data-stored")) this.showTranscript();
        break;
      case "item":
        this.add(change.item);
        break;
      case "complete":
        this.showTranscript();
        break;
      case "frame":
        this.showFrame(change.frame, change.printed);
        break;
      case "halt":
        for (const view of this.views) view.setActive(false);
        this.halted = true;
        break;
      case "state":
        if (this.root.dataset.state !== change.state) this.root.dataset.state = change.state;
        this.status.show({ text: BUSY[change.state] ?? "" });
        this.prompt.showIn(change.state === "waiting" ? this.transcript : null, this.active);
        break;
      case "status":
        this.status.show(change.progress);
        break;
      case "verdict":
        this.root.dispatchEvent(new CustomEvent(MARKED, { detail: change.verdict }));
        break;
      case "slow":
        this.root.toggleAttribute("data-slow", change.slow);
        break;
      case "message":
        this.output.say(change.text, change.kind);
    }
  }

  private showTranscript(): void {
    const takesOver = this.root.hasAttribute("data-stored");
    this.stored.leave();
    if (takesOver) this.output.showBehind(this.transcript);
    else this.output.show(this.transcript);
  }

  private add(item: OutputItem): void {
    if (item.type === "update") {
      updateEverywhere(item.view);
      return;
    }
    const view = item.frame === undefined ? this.transcript?.add(item) : undefined;
    this.showTranscript();
    view?.setActive(this.active);
    if (item.frame === undefined) return;
    const printed = this.firstFrames.get(item.frame) ?? this.frameTranscript();
    this.firstFrames.set(item.frame, printed);
    printed.add(item);
    this.output.showFrame(item.frame, printed.element);
  }

  private showFrame(frame: Frame, printed: OutputItem[] | null): void {
    if (printed) {
      const transcript = printed.length ? this.frameTranscript() : null;
      for (const item of printed) transcript?.add(item);
      this.output.showFrame(frame.handle, transcript?.element ?? null);
    }
    // Where Python runs, the view has asked for this frame, and gets it as its answer.
    if (!this.host.windows.leads) for (const view of this.views) view.follow(frame);
  }

  private frameTranscript(): Transcript {
    return this.newTranscript("", async () => null);
  }

  private newTranscript(key: string, call: ViewContext["call"]): Transcript {
    const post = (value: unknown) =>
      this.root.dataset.state === "running" && interpreter.post(value);
    return new Transcript({ host: this.host, key, call, post, createView });
  }
}
