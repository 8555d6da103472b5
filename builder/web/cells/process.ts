// One worker with one Python in it, from its start until it is ended.

import { unpack } from "../base/payload";
import type { FromWorker, News, Reply, Request, ToWorker } from "../python/protocol";
import { python } from "./config";
import { bytesOf, downloadInterpreter, downloadPackages, forget, WORKER } from "./downloads";
import { keep, recall } from "./kept-bytecode";

const STARTING = "Starting Python";

export interface Progress {
  text: string;
  /** From 0 to 1, where it is known. */
  done?: number;
}

export interface Listener {
  hear(news: News): void;
  progress(progress: Progress): void;
  failed(message: string, isCrash: boolean): void;
  /** Its `ahead` has changed. */
  worksAhead(): void;
}

export class Process {
  private onStarted = () => {};
  progress: Progress = { text: STARTING, done: 0 };
  canPause = false;
  /** Whether a restart would cost their imports. */
  hasPackages = false;
  hasRun = false;
  /** The module that it imports for a later slide, while that holds up all else. */
  ahead: string | null = null;
  /** Resolves once `canPause` is known. */
  readonly started = new Promise<void>((resolve) => {
    this.onStarted = resolve;
  });
  private readonly worker = startWorker();
  private readonly replies = new Map<number, (reply: Reply | null) => void>();
  private requests = 0;
  private latestWork = 0;
  private ended = false;

  constructor(private readonly listener: Listener) {
    const parts = downloadInterpreter();
    let arrived = 0;
    for (const part of parts) {
      part.then(
        () => {
          const done = ++arrived / parts.length;
          if (this.progress.text === STARTING) this.report({ text: STARTING, done });
        },
        () => {},
      );
    }
    this.worker.then(
      (worker) => {
        worker.onmessage = ({ data }) => this.receive(data);
        worker.onerror = (event) => {
          event.preventDefault();
          this.fail(`Python crashed: ${event.message ?? "the browser refused to run it"}`, true);
        };
      },
      (error) => this.fail(`Python could not start: ${error.message}`, false),
    );
    this.post({ type: "start", config: python });
  }

  /** Resolves to null if the process ends first. */
  request(request: Request): Promise<Reply | null> {
    if (this.ended) return Promise.resolve(null);
    const id = this.requests++;
    if ("cell" in request) [this.latestWork, this.hasRun] = [id, true];
    if (request.type === "prepare") downloadPackages(request.sources);
    this.post({ type: "request", id, request });
    return new Promise((resolve) => this.replies.set(id, resolve));
  }

  /** Raises `KeyboardInterrupt` in the code that runs, if Python hears of it. */
  interrupt(): void {
    this.post({ type: "interrupt", id: this.latestWork });
  }

  configure(hasNewFiles: boolean): void {
    this.post({ type: "configure", config: python, hasNewFiles });
  }

  workAhead(sources: string[]): void {
    this.post({ type: "plan", sources });
  }

  postToCell(json: string): void {
    this.post({ type: "post", json });
  }

  answer(text: string): void {
    this.post({ type: "answer", text });
  }

  end(): void {
    this.ended = true;
    this.withWorker((worker) => worker.terminate());
    for (const resolve of this.replies.values()) resolve(null);
  }

  private receive(message: FromWorker): void {
    if (this.ended) return;
    switch (message.type) {
      case "need":
        bytesOf(message.name)
          .catch((error: Error) => error)
          .then((packed) => this.post({ type: "payload", name: message.name, packed }));
        break;
      case "unreadable":
        forget(message.name);
        break;
      case "recall":
        recall(message.key).then((compiled) =>
          this.post({ type: "recalled", key: message.key, compiled }),
        );
        break;
      case "compiled":
        void keep(message.key, message.compiled);
        break;
      case "loading":
        this.hasPackages = true;
        if (this.replies.size) this.report({ text: `Loading ${message.what}` });
        break;
      case "started":
        this.canPause = message.canPause;
        this.onStarted();
        break;
      case "ahead":
        this.ahead = message.module;
        this.listener.worksAhead();
        break;
      case "news":
        this.listener.hear(JSON.parse(message.json));
        break;
      case "reply":
        this.progress = { text: "" };
        this.replies.get(message.id)?.(JSON.parse(message.json));
        this.replies.delete(message.id);
        break;
      case "failed":
        this.fail(message.message, message.isCrash);
    }
  }

  private report(progress: Progress): void {
    this.progress = progress;
    if (!this.ended) this.listener.progress(progress);
  }

  private fail(message: string, isCrash: boolean): void {
    if (!this.ended) this.listener.failed(message, isCrash);
  }

  private post(message: ToWorker): void {
    const bulk = message.type === "recalled" ? message.compiled.map(({ bytes }) => bytes) : [];
    const moved =
      "packed" in message && message.packed instanceof ArrayBuffer ? [message.packed] : bulk;
    this.withWorker((worker) => worker.postMessage(message, moved));
  }

  private withWorker(use: (worker: Worker) => void): void {
    this.worker.then(use, () => {});
  }
}

/** A `data:` URL is the only kind from which a page on `file://` may start a module worker. */
async function startWorker(): Promise<Worker> {
  const bytes = await unpack(WORKER, await bytesOf(WORKER)).catch((error) => {
    forget(WORKER);
    throw error;
  });
  const code = new TextDecoder().decode(bytes);
  return new Worker(`data:text/javascript,${encodeURIComponent(code)}`, { type: "module" });
}
