// One cell: runs its code, shows the outcome, and answers for the callbacks of its views.

import type { CellFault, Host } from "../deck/host";
import type { View, ViewContext, ViewData } from "../views/view";
import type { Fault } from "../worker/protocol";
import { part } from "./dom";
import { interpreter, type Namespace, type Outcome } from "./interpreter";
import { OutputPane } from "./output";
import { Status } from "./status";
import { Transcript } from "./transcript";

type State = "idle" | "loading" | "running" | "ready" | "stopped" | "error";

const BUSY: Partial<Record<State, string>> = { loading: "Waiting", running: "Running" };

// After this long, a frame counts as slow, and the cell offers Stop.
const SLOW_MS = 700;

/** One run, and the life of the views that it made. */
interface Run {
  abort: AbortController;
  transcript: Transcript;
  finished: boolean;
  hasCallbacks: boolean;
  /** By handle; the run's own has the key null. */
  faults: Map<number | null, Fault>;
}

export class Cell {
  /** Whether it is to run as soon as its slide shows and its turn comes. */
  due: boolean;
  readonly manual: boolean;
  /** Views keep the values of their controls from run to run, until this changes. */
  resetAt = 0;
  /** Hears of each fault as it happens. */
  onFault: (fault: CellFault) => void = () => {};
  private readonly output: OutputPane;
  private readonly status = new Status();
  private latest: Run | null = null;
  private active = false;

  constructor(
    readonly root: HTMLElement,
    readonly index: number,
    private readonly namespace: Namespace,
    private readonly host: Host,
  ) {
    this.manual = root.hasAttribute("data-manual");
    this.due = !this.manual;
    this.output = new OutputPane(part(root, "live-output"));
    part(root, "live-bar").append(this.status.element);
    this.state = "idle";
  }

  get state(): State {
    return this.root.dataset.state as State;
  }

  private set state(state: State) {
    if (this.state !== state) this.root.dataset.state = state;
    this.status.show({ text: BUSY[state] ?? "" });
  }

  /** Whether its controls may stand at values for which its callback never returns. */
  get maybeStuck(): boolean {
    return this.state === "stopped" || this.root.hasAttribute("data-slow");
  }

  get views(): View[] {
    return this.latest?.abort.signal.aborted ? [] : (this.latest?.transcript.views ?? []);
  }

  get faults(): Fault[] {
    return [...(this.latest?.faults.values() ?? [])];
  }

  setActive(active: boolean): void {
    this.active = active;
    // An editor or a control that kept the focus on a slide that is gone would swallow the keys.
    const focused = document.activeElement as HTMLElement | null;
    if (!active && this.root.contains(focused)) focused?.blur();
    for (const view of this.views) view.setActive(active);
    if (this.state === "loading" && !active) {
      this.abort();
      this.due = true;
      this.state = "idle";
    } else if (this.due && active) {
      this.state = "loading";
    }
  }

  /** Ends whatever it does, and waits for its turn to run again. */
  schedule(): void {
    this.abort();
    this.due = true;
    this.state = this.active ? "loading" : "idle";
  }

  /** Back to before its first run. */
  clear(): void {
    this.abort();
    this.latest = null;
    this.due = false;
    this.output.show(null);
    this.output.say("");
    this.state = "idle";
  }

  stop(): void {
    if (!BUSY[this.state] && !(this.latest?.hasCallbacks && this.views.length)) return;
    this.due = false;
    this.end("stopped", "Stopped. Press Run to start again.");
  }

  /** Resolves once its views are drawn, or it has failed or been stopped. */
  async run(source: string): Promise<void> {
    this.abort();
    this.due = false;
    this.state = "loading";
    this.output.say("");
    const run = this.begin();
    const { signal } = run.abort;
    const firstFrames = new Map<number, Transcript>();
    const outcome = await interpreter.submit({
      namespace: this.namespace,
      cell: this.index,
      work: { type: "run", source },
      signal,
      waiting: (progress) => {
        if (signal.aborted) return;
        if (progress) this.status.show(progress);
        else this.state = "running";
      },
      output: (item) => {
        const view = item.frame === undefined ? run.transcript.add(item) : undefined;
        this.output.show(run.transcript);
        view?.setActive(this.active);
        if (item.frame === undefined) return;
        const printed = firstFrames.get(item.frame) ?? this.frameTranscript();
        firstFrames.set(item.frame, printed);
        printed.add(item);
        this.output.showFrame(item.frame, printed.element);
      },
    });
    if (signal.aborted) return;
    this.output.show(run.transcript);
    if (!this.accept(run, null, outcome)) return;
    const aborted = new Promise((resolve) => signal.addEventListener("abort", resolve));
    await Promise.race([Promise.allSettled(this.views.map((view) => view.drawn)), aborted]);
    run.finished = true;
    if (!signal.aborted) this.showFaults(run);
  }

  private begin(): Run {
    const run: Run = {
      abort: new AbortController(),
      transcript: new Transcript(this.context((handle, values) => this.call(run, handle, values))),
      finished: false,
      hasCallbacks: false,
      faults: new Map(),
    };
    this.latest = run;
    return run;
  }

  private context(call: ViewContext["call"]): ViewContext {
    return { host: this.host, key: `cell:${this.index}:${this.resetAt}`, call };
  }

  private frameTranscript(): Transcript {
    return new Transcript(this.context(async () => null));
  }

  private async call(
    run: Run,
    handle: number,
    values: Record<string, unknown>,
  ): Promise<ViewData | null> {
    const { signal } = run.abort;
    const printed = this.frameTranscript();
    run.hasCallbacks = true;
    const slow = setTimeout(() => this.root.toggleAttribute("data-slow", !signal.aborted), SLOW_MS);
    const outcome = await interpreter.submit({
      namespace: this.namespace,
      cell: this.index,
      work: { type: "call", handle, values },
      signal,
      waiting: (progress) => this.status.show(signal.aborted ? null : progress),
      output: (item) => printed.add(item),
    });
    clearTimeout(slow);
    this.root.removeAttribute("data-slow");
    if (signal.aborted || !this.accept(run, handle, outcome)) return null;
    this.output.showFrame(handle, printed.element.firstChild ? printed.element : null);
    if (run.finished) this.showFaults(run);
    return (outcome.type === "done" && outcome.view) || null;
  }

  /** Whether Python came to the end of the job, with or without an exception. */
  private accept(run: Run, handle: number | null, outcome: Outcome): boolean {
    const fail = (message: string, advice: string) => {
      const fault = { cell: this.index, line: 1, message, traceback: `${message}\n${advice}` };
      this.note(run, handle, fault);
      this.end("error", fault.traceback);
    };
    // The same values would only hang or crash again.
    if (outcome.type !== "done" && handle !== null) this.resetAt++;
    if (outcome.type === "done") {
      if (outcome.fault) this.note(run, handle, outcome.fault);
      else run.faults.delete(handle);
    } else if (outcome.type === "failed") {
      fail(outcome.message, "Press Run to try again.");
    } else if (outcome.type === "late") {
      const seconds = Number((this.namespace.limitMs / 1000).toFixed(1));
      fail(`The cell did not finish within ${seconds} s.`, "It was stopped.");
    } else {
      this.end("stopped", "Stopped, since it still ran when its slide was left.");
      this.due = !this.manual;
    }
    return outcome.type === "done";
  }

  private note(run: Run, handle: number | null, fault: Fault): void {
    run.faults.set(handle, fault);
    this.onFault(fault);
  }

  private showFaults(run: Run): void {
    const tracebacks = new Set([...run.faults.values()].map((fault) => fault.traceback));
    this.output.say([...tracebacks].join("\n\n"), "error");
    const state = tracebacks.size ? "error" : "ready";
    if (this.state !== state) this.state = state;
  }

  private end(state: "stopped" | "error", message: string): void {
    if (this.latest) this.output.show(this.latest.transcript);
    this.abort();
    this.output.say(message, state === "error" ? "error" : "notice");
    this.state = state;
  }

  private abort(): void {
    for (const view of this.views) view.setActive(false);
    this.latest?.abort.abort();
  }
}
