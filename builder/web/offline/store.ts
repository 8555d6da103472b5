// The cache of visited pages. A page is stored only after every file that it lists, and its old
// files go only after that, so the cache always holds a whole version of each deck.

const FILE_LIST = /<script type="application\/json" id="livedeck-offline">(.*?)<\/script>/;
const PARALLEL_DOWNLOADS = 4;

export class Store {
  constructor(private readonly scope: string) {}

  /** Files under a content hash never change. */
  isHashed(url: string): boolean {
    return /^(runtime|assets)\/[^/]*\.[0-9a-zA-Z]{8,10}([./]|$)/.test(url.slice(this.scope.length));
  }

  async find(url: string): Promise<Response | undefined> {
    const [pages, files] = await this.open();
    return (await files.match(keyOf(url))) ?? (await pages.match(keyOf(url)));
  }

  async keep(pageUrl: string): Promise<void> {
    const [pages, files] = await this.open();
    const key = keyOf(pageUrl);
    const page = await download(pageUrl, "no-cache");
    const wanted = filesOf(await page.clone().text(), key);
    if (!wanted.length) return;
    const downloader = async () => {
      for (let url = wanted.pop(); url; url = wanted.pop()) {
        const hashed = this.isHashed(url);
        if (hashed && (await files.match(keyOf(url)))) continue;
        await files.put(keyOf(url), await download(url, hashed ? "force-cache" : "no-cache"));
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, downloader));
    await pages.put(key, page);
    await prune(pages, files);
  }

  private open(): Promise<[Cache, Cache]> {
    const named = (kind: string) => caches.open(`livedeck:1:${kind}:${this.scope}`);
    return Promise.all([named("pages"), named("files")]);
  }
}

function keyOf(url: string): string {
  return url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
}

function filesOf(html: string, base: string): string[] {
  const urls: string[] = JSON.parse(FILE_LIST.exec(html)?.[1] ?? "[]");
  return urls.map((url) => new URL(url, base).href);
}

async function download(url: string, cache: RequestCache): Promise<Response> {
  const response = await fetch(url, { cache });
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  // A copy, because a response that was redirected cannot answer a navigation.
  const headers = { "Content-Type": response.headers.get("Content-Type") ?? "" };
  return new Response(await response.blob(), { headers });
}

async function prune(pages: Cache, files: Cache): Promise<void> {
  const needed = new Set<string>();
  for (const request of await pages.keys()) {
    const html = (await (await pages.match(request))?.text()) ?? "";
    for (const url of filesOf(html, request.url)) needed.add(keyOf(url));
  }
  for (const request of await files.keys()) {
    if (!needed.has(request.url)) await files.delete(request);
  }
}
