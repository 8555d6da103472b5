// One cell: runs its code, tells the outcome, and answers for the callbacks of its views.

import type { CellFault, Host } from "../base/host";
import { firstOf } from "../base/timing";
import type { CellConfig, Fault, OutputItem, ViewData } from "../python/protocol";
import type { View } from "../views/view";
import { python } from "./config";
import { BUSY, type Change, Display, type State } from "./display";
import { interpreter } from "./interpreter";
import type { Job, Outcome, Viewing } from "./job";
import { Mirror } from "./mirror";
import { keyOf, type Namespace, type Step } from "./namespace";
import { Takeover } from "./takeover";
import { hiddenFaults, troubles, withCause } from "./troubles";

// After this long, a frame counts as slow, and the cell offers Stop.
const SLOW_MS = 700;
const STOPPED = "Stopped. Press Run to start again.";
const CANNOT_RUN = "This cannot run here. ";

/** One run, and the life of the views that it made. */
interface Run {
  abort: AbortController;
  step: Step;
  /** The keys of the steps that it built on. */
  after: string;
  finished: boolean;
  hasCallbacks: boolean;
  /** Whether Python or a package failed to arrive, which the next visit tries again. */
  neverStarted: boolean;
  /** By handle; the run's own has the key null. */
  faults: Map<number | null, Fault>;
  takeover: Takeover;
  /** Set while it waits in `input()`. */
  answer?(text: string): void;
}

/** What the cells of a slide have in common. */
export interface Surroundings {
  host: Host;
  namespace: Namespace;
  viewing: Viewing;
}

export class Cell {
  /** Whether it is to run as soon as its slide shows and its turn comes. */
  due = false;
  readonly manual: boolean;
  readonly isExercise: boolean;
  /** Views keep the values of their controls from run to run, until this changes. */
  resetAt = 0;
  /** Hears of each fault as it happens. */
  onFault: (fault: CellFault) => void = () => {};
  onWait: () => void = () => {};
  private readonly display: Display;
  private readonly mirror: Mirror;
  private latest: Run | null = null;
  private active = false;
  /** Whether its next run is a new one, with other random numbers and no answers yet. */
  private fresh = false;
  private readonly handled: Fault[] = [];

  constructor(
    readonly root: HTMLElement,
    readonly index: number,
    private readonly slide: Surroundings,
    answered: (text: string) => void,
  ) {
    this.manual = root.hasAttribute("data-manual");
    const config = python.cells[index] as CellConfig;
    this.isExercise = config.role === "exercise";
    const call = (handle: number, values: Record<string, unknown>) => this.call(handle, values);
    this.display = new Display(root, config, slide.host, call, answered);
    this.mirror = new Mirror(`mirror/cell:${index}`, slide.host.windows, this.display);
  }

  get state(): State {
    return this.root.dataset.state as State;
  }

  private set state(state: State) {
    this.show({ type: "state", state });
  }

  /** Whether its controls may stand at values for which its callback never returns. */
  get maybeStuck(): boolean {
    return this.state === "stopped" || this.root.hasAttribute("data-slow");
  }

  get storedDrawn(): Promise<unknown> {
    return this.display.stored.drawn;
  }

  get views(): View[] {
    return this.display.views;
  }

  /** For `check`, to which the error of a `raises` cell is none, and the lack of one is. */
  get faults(): CellFault[] {
    const faults = [...(this.latest?.faults ?? []), ...this.handled.map((f) => [0, f] as const)];
    const isExpected = this.root.hasAttribute("data-raises") && this.latest?.finished;
    const hidden = hiddenFaults(this.earlier);
    const above = this.slide.namespace.above(this.index);
    if (!isExpected) return [...hidden, ...faults.map(([, fault]) => withCause(fault, above))];
    const message = "This cell is marked `raises`, but ran without an error.";
    const missing = this.latest?.faults.has(null) ? [] : [{ cell: this.index, line: 1, message }];
    const others = faults.flatMap(([handle, fault]) => (handle === null ? [] : fault));
    return [...hidden, ...missing, ...others];
  }

  /** As when the page loads: it will run here, or show what the leading window has. */
  start(): void {
    this.clear();
    if (!this.leads) this.mirror.catchUp();
    else if (!this.manual) this.schedule();
  }

  setActive(active: boolean): void {
    this.active = active;
    this.display.setActive(active);
    if (!this.leads) return;
    if (!active && this.state === "waiting" && this.latest) {
      // The prompt stays, for print.
      this.latest.step.trouble = "waits";
      this.abort();
      this.due = true;
    } else if (!active && (this.state === "loading" || this.latest?.neverStarted)) {
      this.schedule();
    } else if (active && (this.due || this.isOutdated)) {
      this.schedule();
    }
  }

  /** Ends whatever it does, and waits for its turn to run again. */
  schedule(fresh = false): void {
    this.abort();
    this.due = true;
    this.fresh ||= fresh;
    this.state = this.active ? "loading" : "idle";
  }

  /** Back to before its first run. */
  clear(): void {
    this.abort();
    this.latest = null;
    this.due = false;
    this.show({ type: "clear" });
    this.say("");
    this.state = "idle";
  }

  destroy(): void {
    this.clear();
    this.mirror.destroy();
  }

  stop(): void {
    const run = this.latest;
    const isBusy = BUSY[this.state] || this.state === "waiting";
    if (!isBusy && !(run?.hasCallbacks && this.views.length)) return;
    this.due = false;
    // What the cell prints as it handles the interrupt is still to come.
    if (run && !run.finished && interpreter.stop(run.abort.signal)) {
      this.show({ type: "status", progress: { text: "Stopping" } });
    } else {
      this.end("stopped", STOPPED);
    }
  }

  answer(text: string): void {
    if (this.state === "waiting") this.latest?.answer?.(text);
  }

  /** Resolves once its views are drawn, or it has failed or been stopped. */
  async run(source: string): Promise<void> {
    const run = this.begin(source);
    const { signal } = run.abort;
    const outcome = await this.submit(run, {
      work: { step: run.step },
      waiting: (progress) => {
        if (signal.aborted) return;
        if (progress) this.show({ type: "status", progress });
        else this.state = "running";
      },
      output: (item) => run.takeover.add(item),
      startsOver: () => {
        run.takeover.dropHeld();
        this.show({ type: "halt" });
        this.beginOutput();
      },
      ask: () => void this.ask(run).then((text) => text === null || interpreter.answer(text)),
    });
    if (signal.aborted) return;
    run.neverStarted = this.state === "loading";
    const fails =
      outcome.type !== "done" || (outcome.fault && !this.root.hasAttribute("data-raises"));
    if (fails && run.takeover.isPending) run.takeover.keepStored();
    else this.complete(run);
    if (outcome.type === "done" && outcome.asks) {
      // Python could not wait, so the cell runs again with the answer.
      if ((await this.ask(run)) !== null) this.schedule();
      return;
    }
    if (this.isExercise) this.mark(source, outcome);
    if (!this.accept(run, null, outcome)) return;
    // A hidden window draws nothing, but may have to run on for the speaker view.
    const drawn = document.hidden ? [] : this.views.map((view) => view.drawn);
    await Promise.race([Promise.allSettled(drawn), firstOf(signal, ["abort"])]);
    run.finished = true;
    if (!signal.aborted) this.showFaults(run);
  }

  private get leads(): boolean {
    return this.slide.host.windows.leads;
  }

  private get earlier(): Step[] {
    return this.slide.namespace.before(this.index);
  }

  /** Whether an earlier cell has run otherwise since this one did. */
  private get isOutdated(): boolean {
    const after = this.latest?.finished ? this.latest.after : null;
    return after !== null && after !== this.earlier.map(keyOf).join();
  }

  private begin(source: string): Run {
    if (this.isExercise) {
      // What an earlier attempt defined must not pass for this one.
      if (this.fresh) this.slide.namespace.forget(this.index);
      this.show({ type: "verdict", verdict: null });
    }
    const step = this.slide.namespace.stepFor(this.index, source, this.fresh);
    this.abort();
    [this.due, this.fresh, this.handled.length] = [false, false, 0];
    this.beginOutput();
    const after = this.earlier.map(keyOf).join();
    const flags = { finished: false, hasCallbacks: false, neverStarted: false };
    const abort = new AbortController();
    const put = (item: OutputItem) => this.show({ type: "item", item });
    const takeover = new Takeover(this.display.stored.stands, put, abort.signal);
    this.latest = { abort, step, after, takeover, faults: new Map(), ...flags };
    return this.latest;
  }

  private beginOutput(): void {
    this.state = "loading";
    this.say("");
    this.show({ type: "begin", key: `cell:${this.index}:${this.resetAt}` });
  }

  private mark(text: string, outcome: Outcome): void {
    if (outcome.type !== "done") return;
    const failed = outcome.fault && { passed: false, message: "Your code ended with an error." };
    const verdict = outcome.verdict ?? failed;
    if (verdict) this.show({ type: "verdict", verdict: { ...verdict, text } });
  }

  private complete(run: Run): void {
    run.takeover.release();
    this.show({ type: "complete" });
  }

  private submit(run: Run, job: Omit<Job, "namespace" | "viewing" | "signal">): Promise<Outcome> {
    const { namespace, viewing } = this.slide;
    return interpreter.submit({ namespace, viewing, signal: run.abort.signal, ...job });
  }

  /** Resolves to null if the run ends first. */
  private async ask(run: Run): Promise<string | null> {
    const answered = new Promise<string>((resolve) => {
      run.answer = resolve;
    });
    this.complete(run);
    this.state = "waiting";
    this.onWait();
    if (!this.active) this.setActive(false);
    const { signal } = run.abort;
    const text = signal.aborted || (await Promise.race([answered, firstOf(signal, ["abort"])]));
    if (typeof text !== "string") return null;
    run.step.answers.push(text);
    this.state = "running";
    return text;
  }

  private async call(handle: number, values: Record<string, unknown>): Promise<ViewData | null> {
    const run = this.latest;
    if (!run) return null;
    const { signal } = run.abort;
    const printed: OutputItem[] = [];
    run.hasCallbacks = true;
    const slow = setTimeout(() => this.show({ type: "slow", slow: !signal.aborted }), SLOW_MS);
    const outcome = await this.submit(run, {
      work: { call: { cell: this.index, handle, values } },
      waiting: (progress) => signal.aborted || this.show({ type: "status", progress }),
      output: (item) =>
        item.type === "update" ? this.show({ type: "item", item }) : printed.push(item),
      startsOver: () => printed.splice(0),
    });
    clearTimeout(slow);
    if (this.root.hasAttribute("data-slow")) this.show({ type: "slow", slow: false });
    if (signal.aborted) return null;
    const view = (outcome.type === "done" && outcome.view) || null;
    const frame = { handle, values, view };
    this.show({ type: "frame", frame, printed: outcome.type === "done" ? printed : null });
    if (this.accept(run, handle, outcome) && run.finished) this.showFaults(run);
    return view;
  }

  /** Whether Python came to the end of the job, with or without an exception. */
  private accept(run: Run, handle: number | null, outcome: Outcome): boolean {
    const fail = (message: string, advice: string) => {
      const fault = { cell: this.index, line: 1, message, traceback: `${message}\n${advice}` };
      this.note(run, handle, fault);
      this.end("error", fault.traceback);
    };
    // The same values would only hang or crash again.
    const isFault = outcome.type === "failed" || outcome.type === "late";
    if (handle !== null && (isFault || outcome.type === "hidden")) this.resetAt++;
    if (outcome.type === "done") {
      if (outcome.fault) this.note(run, handle, outcome.fault);
      else run.faults.delete(handle);
      if (outcome.handled) this.onFault(outcome.handled);
      if (outcome.handled && handle === null) this.handled.push(outcome.handled);
    } else if (outcome.type === "failed") {
      fail(outcome.message, "Press Run to try again.");
    } else if (outcome.type === "late") {
      const seconds = Number((this.slide.viewing.limitMs / 1000).toFixed(1));
      fail(`The cell did not finish within ${seconds} s.`, "It was stopped.");
    } else if (outcome.type === "stopped") {
      this.end("stopped", STOPPED);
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
    const keepsStored = run.takeover.isPending;
    const told = (fault: Fault) => (keepsStored ? CANNOT_RUN + fault.message : fault.traceback);
    const tracebacks = new Set([...run.faults.values()].map(told));
    const state = tracebacks.size ? "error" : "ready";
    if (state === "ready" && this.state === "ready") return;
    const above = this.slide.namespace.above(this.index);
    const messages = [...tracebacks, troubles(this.index, [...run.faults.values()], above)];
    this.say(
      messages.filter(Boolean).join("\n\n"),
      state === "error" && !keepsStored ? "error" : "notice",
    );
    this.state = state;
  }

  private end(state: "stopped" | "error", message: string): void {
    const keepsStored = this.display.stored.stands;
    if (!keepsStored) this.show({ type: "complete" });
    this.abort();
    this.say(message, state === "error" && !keepsStored ? "error" : "notice");
    this.state = state;
  }

  private abort(): void {
    this.show({ type: "halt" });
    this.latest?.abort.abort();
  }

  private say(text: string, kind: "error" | "notice" = "notice"): void {
    this.show({ type: "message", text, kind });
  }

  private show(change: Change): void {
    this.mirror.show(change);
  }
}
