import { isAscii, isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { CeError } from '../command/ce-error.js';
import { encodingOf } from '../files/decode-text.js';

export const WESTERN = 'windows-1252';
const WINDOWS_NAMES: Partial<Record<string, string>> = {
  'ISO-8859-1': WESTERN,
  'ISO-8859-2': 'windows-1250',
  'ISO-8859-7': 'windows-1253',
  'ISO-8859-8': 'windows-1255',
  'ISO-8859-9': 'windows-1254',
};
const ENOUGH_TO_DETECT = 64;
const SAMPLE_LENGTH = 65_536;
/** No encoding that extends ASCII uses these bytes inside a character. */
const BETWEEN_SEPARATORS = /[^\t\r\n,;"]+/g;
const NOT_ASCII = /[\x80-\xff]/;

export type Bytes = () => AsyncIterable<Buffer>;

export interface TextFile {
  text(): AsyncIterable<string>;
  /** The code page that the file was taken to be in, when nothing in it or on the command line said so. */
  guessedEncoding?: string;
}

export async function openText(bytes: Bytes, start: Buffer, stated?: string): Promise<TextFile> {
  if (stated !== undefined && !iconv.encodingExists(stated)) {
    throw new CeError('usage', 'That --encoding is not known. Give a name such as windows-1250 or shift_jis.');
  }
  const marked = encodingOf(start);
  const encoding = /^utf-(?:16|32)/.test(marked) ? marked : stated;
  if (encoding) return { text: () => decode(bytes(), encoding) };

  const { sample, isMostlyUtf8 } = await sampleOtherThanUtf8(bytes());
  if (sample.length === 0) return { text: () => decode(bytes(), 'utf-8') };
  const guessedEncoding = isMostlyUtf8 ? WESTERN : codePageOf(sample);
  return { guessedEncoding, text: () => (isMostlyUtf8 ? decodeMixed : decode)(bytes(), guessedEncoding) };
}

/** A few words mislead the detector. It also names ISO encodings, where spreadsheets are saved in Windows' own. */
function codePageOf(sample: Buffer): string {
  if (sample.filter((byte) => byte > 0x7f).length < ENOUGH_TO_DETECT) return WESTERN;
  const names = chardet.analyse(sample).map(({ name }) => WINDOWS_NAMES[name] ?? name);
  return names.find((name) => /^(?:windows-|Shift_JIS|GB18030|Big5|EUC-KR)/.test(name)) ?? WESTERN;
}

async function* decode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  for await (const chunk of chunks) yield decoder.write(chunk);
  yield decoder.end() ?? '';
}

/** A UTF-8 file into which some cells were pasted from a file in a code page. */
async function* decodeMixed(chunks: AsyncIterable<Buffer>, codePage: string): AsyncGenerator<string> {
  for await (const chunk of inWholeCells(chunks)) {
    yield chunk.toString('latin1').replace(BETWEEN_SEPARATORS, (cell) => {
      const cellBytes = Buffer.from(cell, 'latin1');
      return isUtf8(cellBytes) ? cellBytes.toString() : iconv.decode(cellBytes, codePage);
    });
  }
}

/** Only the cells that are not UTF-8 tell the code page. DIDs and keys would drown them out. */
async function sampleOtherThanUtf8(chunks: AsyncIterable<Buffer>): Promise<{ sample: Buffer; isMostlyUtf8: boolean }> {
  let sample = '';
  let utf8Lead = 0;
  for await (const chunk of inWholeCells(chunks)) {
    if (isAscii(chunk)) continue;
    for (const [cell] of chunk.toString('latin1').matchAll(BETWEEN_SEPARATORS)) {
      if (!NOT_ASCII.test(cell)) continue;
      const isValid = isUtf8(Buffer.from(cell, 'latin1'));
      utf8Lead += isValid ? 1 : -1;
      if (!isValid && sample.length < SAMPLE_LENGTH) sample += ` ${cell}`;
    }
  }
  return { sample: Buffer.from(sample, 'latin1'), isMostlyUtf8: utf8Lead >= 0 };
}

async function* inWholeCells(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const end =
      Math.max(...['\r', '\n', ',', ';'].map((separator) => chunk.lastIndexOf(separator))) + 1 || chunk.length;
    yield Buffer.concat([rest, chunk.subarray(0, end)]);
    rest = chunk.subarray(end);
  }
  yield rest;
}
