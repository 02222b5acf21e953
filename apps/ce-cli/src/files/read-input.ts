import { createReadStream } from 'node:fs';
import { CeError } from '../command/ce-error.js';
import { fileError } from './file-error.js';

const KIB = 1024;
const MIB = 1024 * KIB;

/** The bytes of a file, or of standard input for `-`. Reading stops at the limit. */
export async function readInput(path: string, maxBytes: number): Promise<Buffer> {
  const name = path === '-' ? 'standard input' : path;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxBytes) {
        const limit = maxBytes >= MIB ? `${maxBytes / MIB} MiB` : `${maxBytes / KIB} KiB`;
        throw new CeError('refused', `${name} is larger than the limit of ${limit}.`, 'file_too_large');
      }
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError(error, 'read', name);
  }
  return Buffer.concat(chunks);
}
