import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Env } from './server-process.js';

/** The settings of a server that keeps its database and secrets in a data folder. */
export function embedded(dataDir: string): Env {
  return { DATABASE_URL: undefined, IIR_SECRET: undefined, IIR_DATA_DIR: dataDir };
}

export function postmasterPid(dataDir: string): number {
  return parseInt(readFileSync(join(dataDir, 'postgres/postmaster.pid'), 'utf8'));
}

export async function anchorKeys(url: string): Promise<{ kid: string }[]> {
  const configuration = await (await fetch(`${url}/oidfed/.well-known/openid-federation`)).text();
  const { jwks } = JSON.parse(Buffer.from(configuration.split('.')[1], 'base64url').toString());
  expect(jwks.keys).not.toEqual([]);
  return jwks.keys;
}

/** The URL of a data folder's database, while that runs. */
export function embeddedUrl(dataDir: string): string {
  const port = readFileSync(join(dataDir, 'postgres/postmaster.pid'), 'utf8').split('\n')[3];
  const password = readFileSync(join(dataDir, 'database-password'), 'utf8').trim();
  return `postgres://postgres:${password}@127.0.0.1:${port}/postgres`;
}
