import type { ViewContext } from "./view";

interface Entry<Value> {
  value: Value;
  /** Of what the author wrote: a value that was set under other terms does not carry over. */
  terms: string;
  time: number;
}

const remembered = new Map<string, Entry<unknown>>();

/** A value that is the same in every window and outlives a rerun of its cell. */
export class Shared<Value> {
  value: Value;
  onChange: () => void = () => {};
  readonly destroy: () => void;
  private topic: string;
  private terms: string;
  private time = 0;

  constructor(
    private context: ViewContext,
    name: string,
    readonly start: Value,
    private fits: (value: Value) => boolean = () => true,
  ) {
    this.topic = `view/${context.key}/${name}`;
    this.terms = JSON.stringify(start);
    this.value = start;
    this.hear(remembered.get(this.topic));
    this.destroy = context.host.windows.subscribe(this.topic, (entry) => this.hear(entry));
  }

  set(value: Value): void {
    const entry = { value, terms: this.terms, time: Math.max(Date.now(), this.time + 1) };
    this.take(entry);
    this.context.host.windows.publish(this.topic, entry);
  }

  /** For this window only, until another one speaks. */
  setHere(value: Value): void {
    this.take({ value, terms: this.terms, time: this.time });
  }

  reset(): void {
    this.set(this.start);
  }

  private hear(heard: unknown): void {
    const entry = heard as Entry<Value> | undefined;
    if (entry?.terms === this.terms && entry.time >= this.time && this.fits(entry.value)) {
      this.take(entry);
    }
  }

  private take(entry: Entry<Value>): void {
    this.value = entry.value;
    this.time = entry.time;
    remembered.set(this.topic, entry);
    this.onChange();
  }
}
