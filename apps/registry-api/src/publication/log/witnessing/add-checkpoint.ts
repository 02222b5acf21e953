// C2SP tlog-witness.
import { type Checkpoint, cosignatureOf, type TiledTree } from '@app/federation/log';
import { messageOf } from '../../../platform/operations/command-error.js';
import type { Witness } from '../../../platform/settings/settings.js';

export const WITNESS_TIMEOUT_MS = 10_000;
const MAX_ANSWER_BYTES = 16 * 1024;

export type WitnessAnswer =
  | { kind: 'cosigned'; line: string; at: Date }
  /** The witness is at another size than we thought. */
  | { kind: 'conflict'; size: number }
  | { kind: 'other_tree' }
  | { kind: 'failed'; cause: string };

/** Asks a witness that has seen `oldSize` entries to cosign the checkpoint of this tree. */
export async function addCheckpoint(
  witness: Witness,
  { checkpoint, tree, oldSize }: { checkpoint: Checkpoint; tree: TiledTree; oldSize: number },
  stopping: AbortSignal,
): Promise<WitnessAnswer> {
  const proof = (await tree.consistencyProof(oldSize)).map((hash) => Buffer.from(hash).toString('base64'));
  const body = [`old ${oldSize}`, ...proof, '', checkpoint.note].join('\n');
  let answer: { status: number; text: string };
  try {
    answer = await post(`${witness.url}/add-checkpoint`, body, stopping);
  } catch (error) {
    return failed(`It could not be reached (${messageOf((error as Error).cause ?? error)}).`);
  }
  const { status, text } = answer;
  if (status === 200) {
    const cosignature = await cosignatureOf(witness.key, { ...checkpoint, note: checkpoint.note + text });
    return cosignature
      ? { kind: 'cosigned', ...cosignature }
      : failed('Its answer is not signed with its key in IIR_LOG_WITNESSES.');
  }
  const size = status === 409 && /^\d{1,15}\n?$/.test(text) ? Number(text) : undefined;
  if (size !== undefined && size !== oldSize) return { kind: 'conflict', size };
  // Version 1.0 answers 409 for another root at the same size.
  if (status === 422 || status === 409) return { kind: 'other_tree' };
  if (status === 403 || status === 404) return failed("It does not know this log. Give its operator the log's key.");
  return failed(`It answered ${status}.`);
}

const failed = (cause: string): WitnessAnswer => ({ kind: 'failed', cause });

async function post(url: string, body: string, stopping: AbortSignal): Promise<{ status: number; text: string }> {
  const deadline = new AbortController();
  const abort = (): void => deadline.abort(new Error('no answer in time'));
  const timer = setTimeout(abort, WITNESS_TIMEOUT_MS);
  stopping.addEventListener('abort', abort);
  try {
    const response = await fetch(url, { method: 'POST', body, signal: deadline.signal, redirect: 'manual' });
    let bytes = Buffer.alloc(0);
    for await (const chunk of response.body ?? []) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > MAX_ANSWER_BYTES) break;
    }
    return { status: response.status, text: bytes.toString() };
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener('abort', abort);
  }
}
