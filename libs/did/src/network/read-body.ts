import type { IncomingMessage } from 'node:http';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { DidError } from '../syntax/did-error.js';
import { printable } from '../syntax/json.js';

const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', createUnzip],
  ['x-gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);

/** The body after decompression. `Content-Length` allows an early refusal, but only the bytes that arrive are trusted. */
export async function readBody(response: IncomingMessage, host: string, maxBytes: number): Promise<Buffer> {
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`;
  const tooLarge = () =>
    new DidError('invalid_document', `${host} sent more than the limit of ${limit}. Serve a smaller document.`);
  const body = decompressed(response, host);
  if (body === response && Number(response.headers['content-length']) > maxBytes) throw tooLarge();

  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function decompressed(response: IncomingMessage, host: string): Readable {
  const encoding = response.headers['content-encoding']?.trim().toLowerCase() || 'identity';
  if (encoding === 'identity') return response;
  const decompressor = DECOMPRESSORS.get(encoding);
  if (!decompressor) {
    throw new DidError(
      'invalid_document',
      `${host} sent the content encoding ${printable(encoding, 30)}. Use gzip, br or none.`,
    );
  }
  // A failure of either stream reaches the reader through the last one.
  return pipeline(response, decompressor(), () => undefined);
}
