// Holds back what a run puts out while a stored result shows, so that one replaces the other whole.

import type { OutputItem } from "../python/protocol";

const LONGEST_MS = 10_000;

export class Takeover {
  private held: OutputItem[] | null;
  private timer = 0;

  constructor(
    holds: boolean,
    private readonly show: (item: OutputItem) => void,
    signal: AbortSignal,
  ) {
    this.held = holds ? [] : null;
    signal.addEventListener("abort", () => this.keepStored());
  }

  get isPending(): boolean {
    return this.held !== null;
  }

  add(item: OutputItem): void {
    // Output that rewrites itself is meant to be watched.
    if (item.type === "clear" || item.type === "update") this.release();
    if (this.held) {
      this.held.push(item);
      this.timer ||= window.setTimeout(() => this.release(), LONGEST_MS);
    } else {
      this.show(item);
    }
  }

  /** For a run that starts over. */
  dropHeld(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    this.held &&= [];
  }

  keepStored(): void {
    clearTimeout(this.timer);
  }

  release(): void {
    clearTimeout(this.timer);
    const items = this.held ?? [];
    this.held = null;
    items.forEach(this.show);
  }
}
