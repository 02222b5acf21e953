import { chunksOf, readAtMost } from '../encoding/byte-streams.js';
import { MAX_LIST_BYTES, type ListRequest } from './list-request.js';

export async function fetchList(url: string, { timeoutMs }: ListRequest): Promise<Uint8Array> {
  if (!/^https:/i.test(url)) throw new Error('Its address is not HTTPS.');
  const signal = AbortSignal.timeout(timeoutMs);
  const init = { signal, credentials: 'omit', referrerPolicy: 'no-referrer', cache: 'no-cache' } as const;
  const { status, body } = await fetch(url, init).catch(() => {
    // A browser does not tell a page which of the two it was.
    throw new Error('Its host is down, or does not let other sites read it (CORS).');
  });
  if (status !== 200 || !body) throw new Error(`Its host answered ${status}.`);
  const bytes = await readAtMost(chunksOf(body), MAX_LIST_BYTES);
  if (!bytes) throw new Error('It is larger than the limit of 1 MiB.');
  return bytes;
}
