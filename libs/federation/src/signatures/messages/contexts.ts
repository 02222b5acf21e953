import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { chunksOf, readAtMost } from '../../encoding/byte-streams.js';
import { decodeText } from '../../credentials/decode-text.js';
import { excerpt, isObject, parseObject, type JsonObject } from '../../encoding/json.js';
import { invalidInput } from '../../verifier/checklist.js';
import { DEFAULT_TIMEOUT_MS, type RequestOptions } from '../../verifier/registry-request.js';
import { canonicalJson } from './canonical-json.js';
import { signatureNotChecked } from './failures.js';

const MAX_CONTEXT_BYTES = 1024 * 1024;

export interface KnownContext {
  /** Of its RFC 8785 form, so that a change of white space does not matter. */
  sha256: string;
  /** What the packaged copy lacks, where there is one. */
  newTerms?: string[];
}

/** The only contexts that are ever fetched. A context is part of the signature: another text could bend its meaning. */
export const KNOWN_CONTEXTS = new Map<string, KnownContext>([
  [
    'https://purl.imsglobal.org/spec/clr/v2p0/context-2.0.1.json',
    { sha256: '7defe702c102faf14108579b7d65ef39ecf4c3bbef925b803e15bd77cd6e3394' },
  ],
  [
    'https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json',
    { sha256: '04b1136ddc4eda9a8966bc7ef182789f233a26739473140ef75d6968c29a2966', newTerms: ['jti', 'endorsementJwt'] },
  ],
]);

/** Keeps fetched contexts between runs, by their digest. What it gives back is checked again. */
export interface ContextStore {
  get(sha256: string): Promise<string | undefined>;
  set(sha256: string, text: string): Promise<void>;
}

export interface ContextOptions extends RequestOptions {
  vouched: ReadonlyMap<string, JsonObject>;
  store?: ContextStore;
  offline: boolean;
}

export type GivenContexts = Record<string, JsonObject | Uint8Array | string>;

export function readVouchedContexts(given: GivenContexts = {}): Map<string, JsonObject> {
  return new Map(
    Object.entries(given).map(([url, value]) => {
      const text = ArrayBuffer.isView(value) ? decodeText(value) : value;
      const context = typeof text === 'string' ? parseObject(text.trim()) : text;
      if (isObject(context) && '@context' in context) return [url, context];
      throw invalidInput(`What was given for ${excerpt(url)} is not a JSON-LD context: JSON with "@context" in it.`);
    }),
  );
}

const kept = new Map<string, JsonObject>();

export async function knownContext(url: string, known: KnownContext, options: ContextOptions): Promise<JsonObject> {
  const context = kept.get(known.sha256) ?? (await obtain(url, known, options));
  kept.set(known.sha256, context);
  return context;
}

async function obtain(url: string, known: KnownContext, options: ContextOptions): Promise<JsonObject> {
  const stored = ifDigestFits(await options.store?.get(known.sha256), known);
  if (stored) return stored;
  const unchecked = (why: string) => signatureNotChecked(`The signature depends on the vocabulary ${url}, ${why}`);
  if (options.offline)
    throw unchecked('and nothing is fetched with a snapshot. Verify it online, or give that context.');
  const text = await download(url, options).catch(() => undefined);
  if (text === undefined) throw unchecked('which could not be fetched. Try again later.');
  const fetched = ifDigestFits(text, known);
  if (!fetched) throw unchecked('which has changed since this verifier was made. Update the verifier.');
  await options.store?.set(known.sha256, text);
  return fetched;
}

async function download(url: string, { fetch: send = fetch, timeoutMs = DEFAULT_TIMEOUT_MS }: RequestOptions) {
  const signal = AbortSignal.timeout(timeoutMs);
  const { ok, body } = await send(url, { signal, credentials: 'omit', referrerPolicy: 'no-referrer' });
  const bytes = ok && body ? await readAtMost(chunksOf(body), MAX_CONTEXT_BYTES) : undefined;
  return bytes && new TextDecoder().decode(bytes);
}

function ifDigestFits(text: string | undefined, known: KnownContext): JsonObject | undefined {
  try {
    const context = parseObject(text ?? '');
    return bytesToHex(sha256(new TextEncoder().encode(canonicalJson(context)))) === known.sha256 ? context : undefined;
  } catch {
    return undefined;
  }
}
