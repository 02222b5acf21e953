import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateKey } from '@app/did';
import { runCe, type CeOptions } from '../support/ce.js';
import { scratchFolder } from '../support/server-process.js';

/** A user's folder, with settings of its own, in which `ce` runs. */
export function workspace(variables: CeOptions['env'] = {}) {
  const cwd = scratchFolder();
  const path = (name: string) => join(cwd, name);
  const env = { CE_CONFIG_DIR: path('config'), ...variables };
  const ce = (args: string[], options: CeOptions = {}) =>
    runCe(args, { cwd, ...options, env: { ...env, ...options.env } });

  /** The result of a command that must succeed. */
  async function json(...args: string[]) {
    const { code, stdout, stderr } = await ce([...args, '--json']);
    if (code !== 0) throw new Error(`ce ${args.join(' ')} exited with ${code}:\n${stderr}`);
    return JSON.parse(stdout);
  }

  function write(name: string, content: string | Uint8Array) {
    writeFileSync(path(name), content);
    return name;
  }

  function saveKey(name = 'issuer.key') {
    const { did, keyFile, privateKey } = generateKey();
    return {
      did,
      key: privateKey,
      text: keyFile.trim(),
      file: write(name, keyFile),
      method: `${did}#${did.split(':')[2]}`,
    };
  }

  return { cwd, env, path, ce, json, write, saveKey };
}
