import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Demo } from '../demo/seed-demo.js';
import type { Storage } from './storage.js';

/** What only a started server knows. */
export interface Greeting {
  demo?: Demo;
  firstOperatorLink?: string;
}

const CE = fileURLToPath(new URL('../../../../ce-cli/src/main.js', import.meta.url));

/** For the person who started the server. It goes to standard error, and so stays out of the JSON log. */
export function welcome(
  { settings, adminTokenFile }: Storage,
  { demo, firstOperatorLink }: Greeting,
  diplomas: string[],
): string {
  const demoDid = demo?.did;
  const url = settings.publicUrl;
  const token = settings.adminToken ? 'the value of IIR_ADMIN_TOKEN' : 'none; set IIR_ADMIN_TOKEN to have one';
  const commands = demoDid
    ? [
        `${ceCommand()} iir verify ${(diplomas.length > 0 ? diplomas : [demoDid]).map(quoted).join(' ')} --url ${quoted(url)}`,
        `curl ${quoted(`${url}/oidfed/federation_fetch?sub=${demoDid}`)}`,
      ]
    : [`${ceCommand()} iir --help`, `curl ${quoted(`${url}/oidfed/federation_list`)}`];
  return [
    '',
    `The Issuer Identity Registry is ready at ${url}`,
    '',
    `  API reference   ${url}/swagger/index.html`,
    `  Admin token     ${adminTokenFile ? `in ${adminTokenFile}` : token}`,
    ...(firstOperatorLink ? [`  First operator  ${firstOperatorLink}  (works once)`] : []),
    '',
    'Try, in another terminal:',
    '',
    ...commands.map((command) => `  ${command}`),
    '',
  ].join('\n');
}

/** Never `npx ce`, which outside this package would fetch someone else's. */
function ceCommand(): string {
  // npm adds these folders for its scripts; another terminal does not have them.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  const onPath = folders.map((folder) => join(folder, 'ce')).find((path) => existsSync(path));
  return onPath && realpathSync(onPath) === CE ? 'ce' : `node ${quoted(CE)}`;
}

function quoted(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
