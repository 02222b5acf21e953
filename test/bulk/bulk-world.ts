import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateKey } from '@app/did';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { issuerPath } from '../support/api.js';
import { runCe, startCe, type CeOptions } from '../support/ce.js';
import { startWorld } from '../support/issuers.js';
import type { RegistryOptions } from '../support/registry.js';
import { startRecordingProxy } from './recording-proxy.js';

export const SIGN = [
  'iir',
  'bulk-upload-dids',
  'sign-challenges',
  '--csv',
  'in.csv',
  '-o',
  'signed.csv',
  '--errors',
  'errors.csv',
];
export const PUBLISH = [
  'iir',
  'issuer-did',
  'publish',
  '--input',
  'signed.csv',
  '--publish-errors',
  'errors.csv',
  '--yes',
];

export type Cells = Record<string, string>;
export type BulkWorld = Awaited<ReturnType<typeof startBulkWorld>>;

export function newRow(CTID: string, more: Cells = {}): Cells {
  const { did, keyFile } = generateKey();
  return { CTID, DID: did, PrivateKey: keyFile.trim(), ...more };
}

export function csvOf(rows: Cells[]): string {
  return stringify(rows, { header: true, columns: [...new Set(rows.flatMap(Object.keys))] });
}

/** A registry that `ce` reaches through a recording proxy, with one organization. */
export async function startBulkWorld({ env }: RegistryOptions = {}) {
  const proxy = await startRecordingProxy();
  const world = await startWorld({ env: { IIR_PUBLIC_URL: proxy.url, ...env } });
  proxy.target = world.url;
  const root = mkdtempSync(join(tmpdir(), 'iir-bulk-'));

  /** A folder to run `ce` in, with `in.csv`. The proxy starts afresh. */
  function folder(input: Cells[] | string | Buffer) {
    const cwd = mkdtempSync(join(root, 'run-'));
    Object.assign(proxy, { sent: [], meddle: undefined });
    const path = (name: string) => join(cwd, name);
    const write = (name: string, content: Cells[] | string | Buffer) =>
      writeFileSync(path(name), Array.isArray(content) ? csvOf(content) : content);
    const read = (name: string) => readFileSync(path(name), 'utf8');
    const settings = (options: CeOptions = {}) => ({
      cwd,
      ...options,
      env: { CE_IIR_URL: proxy.url, CE_TOKEN: world.registry.adminToken, ...options.env },
    });
    const ce = (args: string[], options?: CeOptions) => runCe(args, settings(options));
    write('in.csv', input);
    return {
      path,
      write,
      read,
      ce,
      start: (args: string[], options?: CeOptions) => startCe(args, settings(options)),
      files: () => readdirSync(cwd).sort(),
      rows: (name: string) => parse<Cells>(read(name), { bom: true, columns: true }),
      /** Runs both steps, and fails the test unless every row succeeds. */
      async upload(...flags: string[]) {
        for (const step of [SIGN, PUBLISH]) expect(await ce([...step, ...flags])).toMatchObject({ code: 0 });
      },
    };
  }

  return {
    ...world,
    proxy,
    folder,
    ctid: await world.addOrganization(),
    /** The registered issuer, or undefined. */
    async issuer(did: string) {
      const { status, body } = await world.api('GET', issuerPath(did));
      return status === 404 ? undefined : body;
    },
    async count(table: 'events' | 'challenges') {
      return Number((await world.registry.sql(`SELECT count(*) FROM ${table}`))[0]!.count);
    },
    async stop() {
      await proxy.close();
      await world.stop();
      rmSync(root, { recursive: true });
    },
  };
}
