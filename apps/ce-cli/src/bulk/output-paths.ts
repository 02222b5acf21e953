import { realpath } from 'node:fs/promises';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { CeError } from '../command/ce-error.js';
import { checkIsNotInput } from '../files/write-whole.js';

/** Leaves room for two prefixes and two times within the 255 bytes of a file's name. */
const MAX_STEM_BYTES = 200;

/**
 * Each output's path: the one given, else the official tool's `<Prefix>-<input's name>-<UTC time>.csv`.
 * With `onlyGiven` there are no others, so that a dry run leaves nothing behind.
 */
export async function outputPaths<Prefix extends string>(
  input: string,
  given: Record<Prefix, string | undefined>,
  onlyGiven = false,
): Promise<Partial<Record<Prefix, string>>> {
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const paths: Partial<Record<Prefix, string>> = {};
  const taken = new Set<string>();
  for (const prefix of Object.keys(given) as Prefix[]) {
    const path = given[prefix] ?? (onlyGiven ? undefined : `${prefix}-${stemOf(input)}-${time}.csv`);
    if (path === undefined) continue;
    await checkIsNotInput(path, [input === '-' ? '/dev/stdin' : input]);
    const place = await placeOf(path);
    if (taken.has(place)) throw new CeError('usage', `Two outputs are both ${path}. Give each its own name.`);
    if (place !== '/dev/null') taken.add(place);
    paths[prefix] = path;
  }
  return paths;
}

function stemOf(input: string): string {
  const letters = [...(input === '-' ? 'stdin' : parse(input).name)];
  while (Buffer.byteLength(letters.join('')) > MAX_STEM_BYTES) letters.pop();
  return letters.join('');
}

function placeOf(path: string): Promise<string> {
  return realpath(path)
    .catch(async () => join(await realpath(dirname(path)), basename(path)))
    .catch(() => resolve(path));
}
