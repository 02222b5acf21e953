/* eslint-disable @typescript-eslint/no-explicit-any -- tests look into entries of any shape */
import { createHash } from 'node:crypto';
import { callApi, succeeded } from './api.js';
import { runCe } from './ce.js';
import { query } from './database.js';
import { eventually } from './wait.js';

const sha256 = (...parts: Buffer[]) => createHash('sha256').update(Buffer.concat(parts)).digest();

/** The root over these entries, as a checkpoint writes it. */
export function rootOf(entries: Buffer[]): string {
  const hash = (start: number, end: number): Buffer => {
    if (end - start === 1) return sha256(Buffer.of(0), entries[start]);
    const split = start + 2 ** Math.ceil(Math.log2(end - start) - 1);
    return sha256(Buffer.of(1), hash(start, split), hash(split, end));
  };
  return hash(0, entries.length).toString('base64');
}

/** Each log of a registry, at the address that the test reaches it by. */
export async function logsOf(url: string): Promise<{ url: string; vkey: string }[]> {
  const { logs } = succeeded(await callApi(url, 'GET', '/log'));
  return logs.map((log: any) => ({ ...log, url: url + new URL(log.url).pathname }));
}

/** Reads a log over HTTP without the product's code: the present one, unless another's place in the list is given. */
export async function readLog(url: string, place = -1) {
  const log = (await logsOf(url)).at(place)!;
  const checkpoint: string = succeeded(await callApi(log.url, 'GET', '/checkpoint'));
  const size = Number(checkpoint.split('\n')[1]);
  const bytes: Buffer[] = [];
  for (let start = 0; start < size; start += 256) {
    const path = String(start / 256).padStart(3, '0') + (size - start < 256 ? `.p/${size - start}` : '');
    let bundle = Buffer.from(await (await fetch(`${log.url}/tile/entries/${path}`)).arrayBuffer());
    for (; bundle.length > 0; bundle = bundle.subarray(2 + bundle.readUInt16BE())) {
      bytes.push(bundle.subarray(2, 2 + bundle.readUInt16BE()));
    }
  }
  return { ...log, checkpoint, size, bytes, entries: bytes.map((entry): any => JSON.parse(entry.toString())) };
}

/** Waits until all that was committed is in a signed checkpoint. */
export async function logSettles({ databaseUrl }: { databaseUrl: string }): Promise<void> {
  const sql = `SELECT FROM logs WHERE closed_at IS NULL AND fill_after IS NULL AND size = signed_size AND NOT EXISTS (TABLE log_queue)`;
  await eventually(async () => (await query(databaseUrl, sql)).length === 1);
}

/** `ce iir audit --json`. Without `--state` it starts from nothing. */
export async function audit(url: string, ...flags: string[]): Promise<any> {
  const { code, stdout, stderr } = await runCe(['iir', 'audit', '--json', '--url', url, ...flags]);
  return { code, stderr, ...JSON.parse(stdout || '{}') };
}

export const PASSED = { code: 0, passed: true, faults: [] };
