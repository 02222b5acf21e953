import type { IncomingMessage } from 'node:http';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { DidError } from '../syntax/did-error.js';

const MAX_CODINGS = 3;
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

/** Like browsers, this passes over a coding that it does not know: object stores send plain files as `aws-chunked`. */
function decompressed(response: IncomingMessage, host: string): Readable {
  const codings = response.headers['content-encoding']?.toLowerCase().split(',') ?? [];
  const decompressors = codings.flatMap((coding) => DECOMPRESSORS.get(coding.trim()) ?? []);
  if (decompressors.length > MAX_CODINGS) {
    throw new DidError('invalid_document', `${host} compressed its answer more than ${MAX_CODINGS} times. Do it once.`);
  }
  // A failure of any stream reaches the reader through the last one.
  return decompressors.reduceRight<Readable>(
    (body, decompressor) => pipeline(body, decompressor(), () => undefined),
    response,
  );
}
