// Gives Python one job at a time, and interrupts it or, as a last resort, replaces it.

import type { Assistance, News, Reply, Request } from "../python/protocol";
import {
  cellOf,
  deadline,
  type Ending,
  type Job,
  mayImport,
  type Outcome,
  patience,
  patienceWithAhead,
  type Running,
} from "./job";
import { isSkipped, type Namespace, type Step } from "./namespace";
import { Process } from "./process";

/** An import cannot be interrupted, but may be all that is slow. */
const LONGEST_IMPORT_MS = 60_000;
/** Stop, pressed during an earlier cell that has run for this long, means that cell. */
const SUSPECT_MS = 3000;

interface Entry extends Job {
  finish(outcome: Outcome): void;
  finished: Promise<Outcome>;
}

class Interpreter {
  process: Process | null = null;
  private queue: Entry[] = [];
  private current: Entry | null = null;
  private running: Running | null = null;
  private importing = false;
  /** Why the latest process ended by itself. */
  private failure: string | null = null;
  private watchdog = 0;
  private wayTimer = 0;
  /** The latest process whose end is not held against its job, which is tried again. */
  private abandoned: Process | null = null;
  private readonly crashedOnce = new WeakSet<Job | Step>();

  warmUp(): Process {
    this.process ??= new Process({
      hear: (news) => this.hear(news),
      progress: (progress) => this.running || this.current?.waiting(progress),
      failed: (message, isCrash) => {
        if (isCrash) this.forgiveFirstCrash(message);
        this.replaceProcess(message);
      },
      worksAhead: () => this.makeWay(),
    });
    return this.process;
  }

  async assist(namespace: Namespace, text: string): Promise<Assistance | null> {
    const reply = await this.process?.request({ type: "assist", namespace: namespace.id, text });
    return reply?.assistance ?? null;
  }

  async submit(job: Job): Promise<Outcome> {
    if (job.signal.aborted) return { type: "aborted" };
    let finish: Entry["finish"] = () => {};
    const finished = new Promise<Outcome>((resolve) => {
      finish = resolve;
    });
    const entry: Entry = { ...job, finish, finished };
    const abort = () => {
      finish({ type: "aborted" });
      this.queue = this.queue.filter((other) => other !== entry);
      this.review();
    };
    job.signal.addEventListener("abort", abort);
    this.queue.push(entry);
    this.review();
    if (!this.current) void this.work();
    const outcome = await finished;
    job.signal.removeEventListener("abort", abort);
    return outcome;
  }

  /** Tells whether the job's own code was running, so that its outcome is yet to come. */
  stop(signal: AbortSignal): boolean {
    const { running } = this;
    if (running?.job.signal !== signal) return false;
    const isSuspect = performance.now() - running.since > SUSPECT_MS;
    if (!running.earlier || isSuspect) this.interrupt("stopped");
    return !running.earlier;
  }

  answer(text: string): void {
    if (!this.running?.asks) return;
    Object.assign(this.running, { asks: false, since: performance.now() });
    this.process?.answer(text);
    this.review();
  }

  post(value: unknown): void {
    if (this.running && !this.running.earlier) this.process?.postToCell(JSON.stringify(value));
  }

  /** Sets the time at which the running code is interrupted. Call it when a slide comes or goes. */
  review(): void {
    const { running } = this;
    if (!running || running.ending) return;
    const next = this.queue.find((job) => !job.viewing.hidden);
    const due = deadline(running, next);
    clearTimeout(this.watchdog);
    if (!due || (this.importing && due[1] === "skipped")) return;
    this.watchdog = window.setTimeout(() => this.interrupt(due[1]), due[0]);
  }

  private interrupt(ending: Ending): void {
    const { running, process } = this;
    if (!(running && process) || running.ending) return;
    running.ending = ending;
    process.interrupt();
    this.awaitInterrupt();
  }

  private awaitInterrupt(): void {
    const { running, process } = this;
    if (!(running?.ending && process)) return;
    clearTimeout(this.watchdog);
    const wait = this.importing ? LONGEST_IMPORT_MS : patience(running.ending, process);
    this.watchdog = window.setTimeout(() => this.replaceProcess(null), wait);
  }

  /** Ends a Python whose import for a later slide keeps a job waiting for nothing. */
  private makeWay(): void {
    const { process, current } = this;
    clearTimeout(this.wayTimer);
    if (!(process?.ahead && current)) return;
    const wait = mayImport(current, process.ahead) ? LONGEST_IMPORT_MS : patienceWithAhead(process);
    this.wayTimer = window.setTimeout(() => {
      this.abandoned = process;
      this.replaceProcess(null);
    }, wait);
  }

  private hear(news: News): void {
    const { running } = this;
    if (!running) return;
    if (news.type === "importing") {
      this.importing = news.importing;
      if (running.earlier || running.job.viewing.hidden) running.since = performance.now();
      this.awaitInterrupt();
      this.review();
    } else if (news.type === "ask") {
      running.asks = true;
      this.review();
      if (!running.job.signal.aborted) running.job.ask?.();
    } else if (!running.job.signal.aborted) {
      running.job.output(news);
    }
  }

  /** The browser may be at fault, so each job, and each earlier cell, gets a second try. */
  private forgiveFirstCrash(message: string): void {
    const { current, running } = this;
    if (!current || current.signal.aborted || running?.ending) return;
    const suspect = running?.earlier ?? current;
    if (this.crashedOnce.has(suspect)) return;
    this.crashedOnce.add(suspect);
    this.abandoned = this.process;
    console.warn(`${message}\nThe cell runs again in a new Python.`);
    current.startsOver();
  }

  private replaceProcess(failure: string | null): void {
    const wasRunning = this.running !== null;
    clearTimeout(this.wayTimer);
    this.failure = failure;
    this.process?.end();
    this.process = null;
    // A Python that cannot even start is tried again only when a cell asks.
    if (wasRunning) this.warmUp();
  }

  private async work(): Promise<void> {
    for (let job = this.queue.shift(); job; job = this.queue.shift()) {
      this.current = job;
      this.makeWay();
      let outcome: Outcome | null = null;
      while (!(outcome || job.signal.aborted)) {
        const process = this.warmUp();
        outcome = await this.perform(job, process);
        if (process === this.abandoned) outcome = null;
      }
      job.finish(outcome ?? { type: "aborted" });
    }
    this.current = null;
    this.makeWay();
  }

  /** Resolves to null if an earlier cell took Python with it, and the job is to be tried again. */
  private async perform(job: Entry, process: Process): Promise<Outcome | null> {
    const { namespace, work } = job;
    const place = { namespace: namespace.id, cell: cellOf(job) };
    const { afresh, steps } = namespace.plan(process, place.cell, "call" in work);
    const sources = [...steps, ...("step" in work ? [work.step] : [])].map((step) => step.source);
    const waits = afresh || sources.length > 0;
    if (waits) {
      job.waiting(process.progress);
      // No code of the cell runs yet, so an aborted job just stops waiting.
      const prepared = await Promise.race([
        process.request({ type: "prepare", sources }),
        job.finished.then(() => null),
      ]);
      const message = prepared ? prepared.failure : (this.failure ?? "");
      if (message !== undefined) return { type: "failed", message };
    }
    if (afresh && !job.signal.aborted) {
      if (!steps.length) job.waiting(null);
      namespace.took(null);
      const opened = await this.execute(job, process, { type: "open", ...place });
      if (opened.type !== "done" || opened.fault) return opened;
      namespace.opened(process);
    }
    for (const [count, step] of steps.entries()) {
      if (job.signal.aborted) return null;
      job.waiting({
        text: `Catching up: ${count + 1} of ${steps.length}`,
        done: count / steps.length,
      });
      if (isSkipped(step)) {
        namespace.took(step);
        continue;
      }
      const { type } = await this.take(job, process, step, false);
      if (type === "hidden" || type === "aborted") return { type };
      if (process !== this.process) return null;
    }
    if (job.signal.aborted) return null;
    if (waits) job.waiting(null);
    if ("step" in work) return this.take(job, process, work.step, true);
    return this.execute(job, process, { type: "call", ...place, ...work.call });
  }

  private async take(job: Job, process: Process, step: Step, seen: boolean): Promise<Outcome> {
    const { cell, source, seed, answers } = step;
    const request = { namespace: job.namespace.id, cell, source, seed, answers, seen };
    const outcome = await this.execute(
      job,
      process,
      { type: "run", ...request },
      seen ? undefined : step,
    );
    if (outcome.type === "done" && outcome.cutShort) {
      // Left to itself, it might never end.
      step.trouble = seen ? "stopped" : "late";
    } else if (outcome.type === "done") {
      step.trouble = outcome.asks ? "waits" : outcome.fault && "failed";
      [step.hasEnded, step.fault] = [true, outcome.fault];
    } else if (outcome.type === "skipped" || outcome.type === "late") {
      step.trouble = "late";
    } else if (outcome.type === "stopped" || outcome.type === "failed") {
      if (process !== this.abandoned) step.trouble = "stopped";
    }
    // One that was left at its prompt counts as far as it came.
    job.namespace.took(outcome.type === "done" || step.trouble ? step : null);
    return outcome;
  }

  private async execute(job: Job, process: Process, request: Request, earlier?: Step) {
    const running: Running = { job, earlier, since: performance.now(), asks: false };
    this.running = running;
    this.review();
    const reply = await process.request(request);
    clearTimeout(this.watchdog);
    [this.running, this.importing] = [null, false];
    return outcomeOf(reply, running.ending, this.failure);
  }
}

function outcomeOf(
  reply: Reply | null,
  ending: Ending | undefined,
  failure: string | null,
): Outcome {
  // Code that ends by itself after all, or that handles the interrupt, keeps its result.
  if (reply && !reply.interrupted && ending !== "late") return { type: "done", ...reply };
  return ending ? { type: ending } : { type: "failed", message: failure ?? "Python crashed" };
}

export const interpreter = new Interpreter();
