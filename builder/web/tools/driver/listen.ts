// Notes what the page and Python say to each other, for `--prerun` and `check`.
// `python/protocol.ts` describes the messages.

/** One request that runs a cell or the setup. */
interface Exchange {
  type: "open" | "run";
  cell: number;
  seen: boolean;
  /** Each as JSON. */
  news: string[];
  reply: object;
  asks: boolean;
  /** Whether it came to its end by itself, with or without an exception. */
  ended: boolean;
}

interface Compiled {
  sizes: [string, number][];
  bytes: ArrayBuffer;
}

type Said =
  | { type: "start"; config: { packages: { wheels: Record<string, { key: string }> } } }
  | { type: "request"; id: number; request: Exchange }
  | { type: "interrupt"; id: number }
  | { type: "news" | "reply"; id: number; json: string }
  | { type: "compiled"; key: string; compiled: Compiled };

const exchanges: Exchange[] = [];
const compiled: (Compiled & { key: string })[] = [];
let packages: string[] = [];

export function listen(): void {
  globalThis.Worker = class extends Worker {
    private readonly hear = hearing();

    constructor(...given: ConstructorParameters<typeof Worker>) {
      super(...given);
      this.addEventListener("message", ({ data }) => this.hear(data));
    }

    override postMessage(message: Said, options?: object): void {
      this.hear(message);
      super.postMessage(message, options);
    }
  };
}

/** All exchanges so far, but their news and the bytecode only once. */
export async function heard() {
  const told = structuredClone(exchanges);
  for (const each of exchanges) if (each.ended) each.news = [];
  const encoded = compiled
    .splice(0)
    .map(async ({ bytes, ...about }) => ({ ...about, base64: await base64Of(bytes) }));
  return { exchanges: told, packages, compiled: await Promise.all(encoded) };
}

/** Those that have ended since the last call, for who needs neither the others nor bytecode. */
export function takeEnded(): Exchange[] {
  compiled.length = 0;
  const all = exchanges.splice(0);
  exchanges.push(...all.slice(-1).filter((each) => !each.ended));
  return all.filter((each) => each.ended);
}

function hearing(): (message: Said | null) => void {
  let open: { id: number; exchange: Exchange; interrupted: boolean } | null = null;
  return (message) => {
    if (message?.type === "start" && message.config) {
      packages = Object.values(message.config.packages.wheels).map(({ key }) => key);
    } else if (message?.type === "compiled") {
      // A copy, since the page frees its own.
      compiled.push({ key: message.key, ...structuredClone(message.compiled) });
    } else if (message?.type === "request" && ["open", "run"].includes(message.request?.type)) {
      const { type, cell, seen = false } = message.request;
      const exchange = { type, cell, seen, news: [], reply: {}, asks: false, ended: false };
      open = { id: message.id, exchange, interrupted: false };
      exchanges.push(exchange);
    } else if (open && message?.type === "interrupt") {
      open.interrupted = true;
    } else if (open && message?.type === "news") {
      open.exchange.news.push(message.json);
      open.exchange.asks ||= message.json === '{"type":"ask"}';
    } else if (open && message?.type === "reply" && message.id === open.id) {
      const reply = JSON.parse(message.json);
      const asks = open.exchange.asks || reply.asks === true;
      Object.assign(open.exchange, { reply, asks, ended: !(asks || open.interrupted) });
      open = null;
    }
  };
}

function base64Of(bytes: ArrayBuffer): Promise<string> {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([bytes]));
  return new Promise((resolve) => {
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
  });
}
