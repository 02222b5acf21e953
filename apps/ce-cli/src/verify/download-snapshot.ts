import { setTimeout as sleep } from 'node:timers/promises';
import { CeError } from '../command/ce-error.js';
import { waitBeforeRetry } from '../registry/backoff.js';
import { networkFailure } from '../registry/network-failure.js';

// A large registry takes a while to make its snapshot, and a slow line to carry it, so only silence is limited.
const SILENCE_LIMIT_MS = 120_000;
const MAX_BYTES = 1024 ** 3;

/** In the chunks as they came, since joining them would hold a large snapshot twice. */
export async function downloadSnapshot(registry: string, signal?: AbortSignal): Promise<Uint8Array[]> {
  const url = `${registry}/oidfed/snapshot?records=true`;
  for (let attempt = 1; ; attempt += 1) {
    const { status, headers, body } = await download(url, signal);
    if (status === 200) return body;
    const busy = status === 429 || status === 503;
    const wait = busy ? waitBeforeRetry('failing', attempt, headers.get('retry-after')) : undefined;
    if (wait === undefined) {
      const advice = busy || status >= 500 ? 'Try again later.' : "Check the registry's address.";
      throw new CeError('unreachable', `${url} answered ${status}. ${advice}`);
    }
    await sleep(wait, undefined, { signal });
  }
}

async function download(
  url: string,
  signal?: AbortSignal,
): Promise<{ status: number; headers: Headers; body: Uint8Array[] }> {
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(new DOMException('No data.', 'TimeoutError')), SILENCE_LIMIT_MS);
  signal?.addEventListener('abort', () => silence.abort());
  try {
    const { status, headers, body } = await fetch(url, { signal: silence.signal, redirect: 'manual' });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of body ?? []) {
      timer.refresh();
      size += chunk.length;
      if (size > MAX_BYTES) throw new CeError('refused', `${url} sent more than 1 GiB, the limit for a snapshot.`);
      chunks.push(chunk);
    }
    return { status, headers, body: chunks };
  } catch (error) {
    throw error instanceof CeError ? error : networkFailure(error, url);
  } finally {
    clearTimeout(timer);
  }
}
