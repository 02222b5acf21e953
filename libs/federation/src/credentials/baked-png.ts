import { decompress, piecesOf, readAtMost } from '../encoding/byte-streams.js';
import { invalidInput } from '../verifier/checklist.js';
import { decodeText } from './decode-text.js';

const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const TEXT_CHUNK_TYPES = ['iTXt', 'tEXt', 'zTXt'];
const MAX_KEYWORD_BYTES = 79;

interface TextChunk {
  type: string;
  /** What follows the keyword and its NUL. */
  rest: Uint8Array;
}

export function isPng(bytes: Uint8Array): boolean {
  return PNG_SIGNATURE.every((byte, index) => bytes[index] === byte);
}

/**
 * Open Badges 3.0, section 5.3.1: the first uncompressed iTXt chunk with the keyword `openbadgecredential`.
 * The other text chunks, compression, and version 2.0's keyword are accepted too.
 */
export async function textBakedInPng(png: Uint8Array, maxBytes: number): Promise<string> {
  const chunk = findText(png, 'openbadgecredential') ?? findText(png, 'openbadges');
  if (!chunk) {
    throw invalidInput(
      'The PNG holds no credential. Use the badge as it was downloaded: a screenshot or an edited copy loses it.',
    );
  }
  const { compressed, data } = contentOf(chunk);
  if (!compressed) return decodeText(data);
  const text = await readAtMost(decompress('deflate', piecesOf(data, 4096)), maxBytes).catch(() => {
    throw invalidInput('The credential in the PNG is damaged. Download the badge again.');
  });
  if (!text) throw invalidInput('The credential in the PNG expands to more than 10 MiB, the limit for a credential.');
  return decodeText(text);
}

function findText(png: Uint8Array, keyword: string): TextChunk | undefined {
  const view = new DataView(png.buffer, png.byteOffset, png.byteLength);
  // Each chunk is its length, its type, its data and a checksum.
  for (let start = PNG_SIGNATURE.length; start < png.length;) {
    const end = start + 8 <= png.length ? start + 8 + view.getUint32(start) : Infinity;
    if (end > png.length) throw invalidInput('The PNG is cut short or damaged. Download the badge again.');
    const type = String.fromCharCode(...png.subarray(start + 4, start + 8));
    if (type === 'IEND') break;
    if (TEXT_CHUNK_TYPES.includes(type)) {
      const data = png.subarray(start + 8, end);
      const [name] = String.fromCharCode(...data.subarray(0, MAX_KEYWORD_BYTES + 1)).split('\0');
      if (name === keyword) return { type, rest: data.subarray(keyword.length + 1) };
    }
    start = end + 4;
  }
  return undefined;
}

function contentOf({ type, rest }: TextChunk): { compressed: boolean; data: Uint8Array } {
  if (type === 'tEXt') return { compressed: false, data: rest };
  if (type === 'zTXt') return { compressed: true, data: rest.subarray(1) };
  // iTXt: a compression flag and method, then a language and a translated keyword that each end in NUL.
  const afterLanguage = rest.indexOf(0, 2) + 1;
  return { compressed: rest[0] === 1, data: rest.subarray(rest.indexOf(0, afterLanguage) + 1) };
}
