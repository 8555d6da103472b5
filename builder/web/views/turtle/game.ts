// Takes keys, clicks and the passing of time to a turtle's program. See `kernel/turtle/game.py`.

import { element, reuseChildren, setAttributes, setText } from "../../base/dom";
import type { ViewData } from "../../python/protocol";
import type { Board } from "../board";
import type { GameTerms, Pair, TurtleData } from "../data";

type Happening =
  | { motion: "down" | "repeat" | "up"; key: string }
  | { motion: "press" | "drag" | "release"; button: number; x: number; y: number };

const HANDLE = -2;
const ANY_KEY = "*any";
const SHORTEST_WAIT_MS = 15;
const CAPS: Record<string, string> = {
  ...{ ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→" },
  ...{ " ": "Space", [ANY_KEY]: "Any key" },
};

export class Game {
  /** The bound keys, as buttons for a finger. */
  readonly keys = element("div", "ld-game-keys");
  private terms: GameTerms | undefined;
  private waiting: Happening[] = [];
  private isCalling = false;
  private timer = 0;
  private clockAt = performance.now();
  /** Who has asked for reduced motion starts the timers by playing. */
  private isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  private readonly topic: string;

  constructor(
    private readonly root: HTMLElement,
    private readonly board: Board,
    private readonly placeOf: (event: PointerEvent) => Pair,
    private readonly show: (data: TurtleData) => void,
  ) {
    const { windows } = board.context.host;
    const madeAt = Date.now();
    this.topic = `mirror/${board.context.key}/game`;
    board.onDestroy(
      windows.subscribe(this.topic, (heard) => {
        const { happening, at } = heard as { happening: Happening; at: number };
        if (windows.leads && at >= madeAt) this.send(happening);
      }),
    );
    board.onDestroy(() => clearTimeout(this.timer));
    board.followers.add(({ handle, view }) => handle === HANDLE && this.take(view));
    board.wakers.add(() => this.wake());
    board.rehearsals.add((trying) => this.rehearse(trying));
    setAttributes(root, { tabindex: 0, role: "group", "aria-label": "A turtle game" });
    root.setAttribute("data-prevent-swipe", "");
    this.hearKeys();
    this.hearClicks();
  }

  update(terms: GameTerms | undefined): void {
    const gainsKeys = !this.terms?.keys.length && terms?.keys.length;
    this.terms = terms;
    this.root.toggleAttribute("data-clicks", Boolean(terms?.clicks.length));
    reuseChildren(
      this.keys,
      terms?.keys ?? [],
      () => this.keyButton(),
      (button, key) => {
        button.value = key;
        setText(button, CAPS[key] ?? key);
      },
    );
    if (gainsKeys) requestAnimationFrame(() => this.takeFocus());
    this.awaitTimer();
  }

  private wake(): void {
    this.clockAt = performance.now();
    requestAnimationFrame(() => this.takeFocus());
    this.awaitTimer();
  }

  /** As `listen()` does, but not from under someone's hands. */
  private takeFocus(): void {
    const isFree = !document.activeElement?.closest(".slides, dialog");
    if (this.board.isActive && this.terms?.keys.length && isFree) {
      this.root.focus({ preventScroll: true });
    }
  }

  private hearKeys(): void {
    const hear = (event: KeyboardEvent) => {
      const { key, type, repeat } = event;
      const keys = this.board.isActive ? (this.terms?.keys ?? []) : [];
      const isWanted = keys.includes(key) || (keys.includes(ANY_KEY) && !/^(Tab|F\d+)$/.test(key));
      const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && key.length === 1;
      if (!isWanted || isShortcut || key.startsWith("Page") || event.target !== this.root) return;
      // Escape also hands the keys back to the deck, so its release is not heard here.
      if (key === "Escape") this.tap(key);
      else this.send({ motion: type === "keyup" ? "up" : repeat ? "repeat" : "down", key });
      if (key !== "Escape") event.preventDefault();
    };
    this.root.addEventListener("keydown", hear);
    this.root.addEventListener("keyup", hear);
  }

  private hearClicks(): void {
    let button = 0;
    const send = (motion: "press" | "drag" | "release", event: PointerEvent) => {
      const [x, y] = this.placeOf(event);
      this.send({ motion, button, x, y });
    };
    const wants = (number: number, motion?: string) =>
      this.terms?.clicks.some((each) => each[1] === number && (motion ?? each[0]) === each[0]);
    this.root.addEventListener("pointerdown", (event) => {
      if (this.keys.contains(event.target as Node) || !wants(event.button + 1)) return;
      button = event.button + 1;
      this.root.setPointerCapture(event.pointerId);
      send("press", event);
    });
    this.root.addEventListener("pointermove", (e) => wants(button, "drag") && send("drag", e));
    this.root.addEventListener("lostpointercapture", (event) => {
      if (wants(button, "release")) send("release", event);
      button = 0;
    });
    this.root.addEventListener("contextmenu", (event) => wants(3) && event.preventDefault());
  }

  private keyButton(): HTMLButtonElement {
    const button = element("button", "", { type: "button", tabIndex: -1 });
    button.addEventListener("click", () => {
      this.root.focus({ preventScroll: true });
      this.tap(button.value);
    });
    return button;
  }

  private tap(key: string): void {
    this.send({ motion: "down", key });
    this.send({ motion: "up", key });
  }

  private send(happening: Happening): void {
    const { host, post } = this.board.context;
    if (!this.board.isActive) return;
    if (this.isStill) this.clockAt = performance.now();
    this.isStill = false;
    if (!host.windows.leads) {
      host.windows.publish(this.topic, { happening, at: Date.now() });
    } else if (this.terms?.isLooping) {
      post(happening);
    } else {
      // Of a drag or a held key, only the latest counts while Python is busy.
      const last = this.waiting.at(-1)?.motion;
      if (last === happening.motion && (last === "drag" || last === "repeat")) this.waiting.pop();
      this.waiting.push(happening);
      void this.call();
    }
  }

  private awaitTimer(): void {
    clearTimeout(this.timer);
    const { timer, isLooping } = this.terms ?? {};
    const { isActive, onPaper, context } = this.board;
    const runs = isActive && context.host.windows.leads && !(this.isStill || onPaper || isLooping);
    if (!runs || timer === null || timer === undefined || this.isCalling) return;
    const dueAt = this.clockAt + Math.max(timer, SHORTEST_WAIT_MS);
    this.timer = window.setTimeout(() => this.call(), Math.ceil(dueAt - performance.now()) + 1);
  }

  private async call(): Promise<void> {
    if (this.isCalling || !this.board.isActive) return;
    this.isCalling = true;
    const [events, before] = [this.waiting, this.clockAt];
    [this.waiting, this.clockAt] = [[], performance.now()];
    const view = await this.board.context.call(HANDLE, { events, elapsed: this.clockAt - before });
    this.isCalling = false;
    if (this.board.destroyed) return;
    this.take(view);
    if (this.waiting.length) void this.call();
  }

  private take(view: ViewData | null): void {
    if (view?.kind === "turtle") this.show(view as TurtleData);
  }

  private async rehearse(trying: (what: string) => void): Promise<void> {
    const { keys = [], clicks = [], timer = null } = this.terms ?? {};
    const call = (what: string, events: object[], elapsed = 0) => {
      trying(what);
      return this.board.context.call(HANDLE, { events, elapsed });
    };
    if (timer !== null) await call("the first timer", [], timer);
    for (const [motion, button] of clicks) await call("a click", [{ motion, button, x: 0, y: 0 }]);
    for (const key of keys) {
      const events = ["down", "up"].map((motion) => ({ motion, key }));
      await call(`the key ${CAPS[key] ?? key}`, events);
    }
  }
}
