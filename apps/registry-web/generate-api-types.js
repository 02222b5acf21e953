// Writes src/api/schema.ts from the Registry API's OpenAPI document, as the built server gives it.
// With a document's URL as its argument, it prints the types instead.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import openapiTS, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import { freePort } from '../../dist/apps/registry-api/src/platform/database/embedded/free-port.js';

const TARGET = fileURLToPath(new URL('src/api/schema.ts', import.meta.url));
const SERVER = fileURLToPath(new URL('../../dist/apps/registry-api/src/main.js', import.meta.url));
const HEADER = '// Generated from /swagger/registry.json by `npm run api-types`. Do not edit.\n\n';

async function typesFrom(url) {
  const document = await (await fetch(url)).json();
  document.paths = Object.fromEntries(
    Object.entries(document.paths).filter(([path]) => /^\/(api\/v1\/|log\/(status|changes)$)/.test(path)),
  );
  // The client turns every refusal into one ApiError. Leaving those out, and the descriptions, means that the file
  // changes only when a type does.
  for (const operation of Object.values(document.paths).flatMap(Object.values)) {
    operation.responses = Object.fromEntries(Object.entries(operation.responses).filter(([status]) => status < 300));
    delete operation.operationId;
  }
  const types = await openapiTS(document, { alphabetize: true, defaultNonNullable: false });
  const source = astToString(types, { formatOptions: { removeComments: true } })
    .replace(/^ *\w+\?: never;\n/gm, '')
    .replace(/^ *parameters: \{\s*\};\n/gm, '')
    .replace(/^export type (webhooks|\$defs|operations) .*\n/gm, '');
  return format(HEADER + source, { ...(await resolveConfig(TARGET)), filepath: TARGET, objectWrap: 'collapse' });
}

async function withServer(use) {
  const env = {
    PATH: process.env.PATH,
    PORT: await freePort(),
    IIR_DATA_DIR: mkdtempSync(join(tmpdir(), 'iir-types-')),
  };
  const server = spawn(process.execPath, [SERVER, 'start'], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const ended = once(server, 'close');
  let printed = '';
  try {
    await new Promise((resolve, reject) => {
      server.stderr.on('data', (text) => (printed += text).includes('is ready at') && resolve());
      ended.then(() => reject(new Error(`The server did not start. Run "npm run build" first.\n${printed}`)));
    });
    return await use(`http://127.0.0.1:${env.PORT}`);
  } finally {
    server.kill();
    await ended;
    rmSync(env.IIR_DATA_DIR, { recursive: true, force: true });
  }
}

const [url] = process.argv.slice(2);
if (url) process.stdout.write(await typesFrom(url));
else writeFileSync(TARGET, await withServer((origin) => typesFrom(`${origin}/swagger/registry.json`)));
