// Reads what `livedeck/payload.py` writes. Nothing here touches the page, so a worker can use it.

const OPEN = 'livedeckPayload("';
const CLOSE = '");';

/** The base64 text inside a payload script. */
export function packedText(script: Blob): Blob {
  return script.slice(OPEN.length, script.size - CLOSE.length);
}

export async function unpack(packed: Blob): Promise<Uint8Array<ArrayBuffer>> {
  const gzipped = new Response(fromBase64(await packed.text())).body;
  const stream = gzipped?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const native = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  if (native.fromBase64) return native.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
