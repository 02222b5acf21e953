import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { link, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { CeError } from '../command/ce-error.js';
import { fileError } from './file-error.js';

type Chunk = string | Uint8Array;
type Content = Chunk | Iterable<Chunk> | AsyncIterable<Chunk>;

interface WriteOptions {
  mode?: number;
  /** False refuses to write over an existing file. */
  replace?: boolean;
}

/** Writes beside the target and renames, so that the file is there whole or not at all. */
export async function writeWhole(path: string, content: Content, options: WriteOptions = {}): Promise<void> {
  const { mode = 0o666, replace = true } = options;
  try {
    // A rename would put a plain file in the place of /dev/null or of a named pipe.
    if (replace && (await stat(path).catch(() => undefined))?.isFile() === false) return await writeFile(path, content);
    const target = await realpath(path).catch(() => path);
    await withDraft(target, async (draft) => {
      await writeFile(draft, content, { mode, flag: 'wx', flush: true });
      if (!replace) await claim(draft, target, mode);
      await rename(draft, target);
    });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

/** Fails if the target exists. FAT and some network drives have no hard links; there an empty file holds the name. */
async function claim(draft: string, target: string, mode: number): Promise<void> {
  await link(draft, target).catch(async () => (await open(target, 'wx', mode)).close());
}

async function withDraft(target: string, use: (draft: string) => Promise<void>): Promise<void> {
  const draft = join(dirname(target), `.ce-${randomUUID()}.tmp`);
  const discard = (): void => rmSync(draft, { force: true });
  process.once('exit', discard);
  try {
    await use(draft);
  } finally {
    process.off('exit', discard);
    await rm(draft, { force: true });
  }
}

/** Refuses an output that is one of the inputs, under whatever name or link. */
export async function checkIsNotInput(output: string, inputs: readonly (string | undefined)[]): Promise<void> {
  const target = await identityOf(output);
  for (const input of inputs) {
    if (input !== undefined && target !== undefined && target === (await identityOf(input))) {
      throw new CeError('usage', `Writing ${output} would replace the input ${input}. Choose another name.`);
    }
  }
}

async function identityOf(path: string): Promise<string | undefined> {
  const file = await stat(path, { bigint: true }).catch(() => undefined);
  return file?.isFile() ? `${file.dev}:${file.ino}` : undefined;
}
