import { invalidInput } from '../verifier/checklist.js';
import { isPng, textBakedInPng } from './baked-png.js';
import { textBakedInSvg } from './baked-svg.js';
import { decodeText } from './decode-text.js';
import { findCredentials, type Found } from './find-credentials.js';
import { describeOtherFormat } from './other-formats.js';

export const MAX_CREDENTIAL_BYTES = 10 * 1024 * 1024;

export type CredentialFormat = 'json' | 'jwt' | 'png' | 'svg';

/** The content tells the format, never the file's name. Throws a CheckFailure. */
export async function readCredentialFile(
  file: Uint8Array | string,
): Promise<{ format: CredentialFormat; found: Found[] }> {
  if (typeof file !== 'string' && !ArrayBuffer.isView(file)) {
    throw invalidInput('Give the credential as text or as a Uint8Array; for a parsed one, use JSON.stringify.');
  }
  const bytes = typeof file === 'string' ? new TextEncoder().encode(file) : file;
  const other = describeOtherFormat(bytes);
  if (other) throw invalidInput(other);
  if (bytes.length > MAX_CREDENTIAL_BYTES)
    throw invalidInput('The file is larger than 10 MiB, the limit for a credential.');
  if (isPng(bytes)) return { format: 'png', found: findCredentials(await textBakedInPng(bytes, MAX_CREDENTIAL_BYTES)) };

  const text = withoutFence((typeof file === 'string' ? file : decodeText(bytes)).trim());
  if (text === '') throw invalidInput('The file is empty.');
  if (text.startsWith('<')) return { format: 'svg', found: findCredentials(await textBakedInSvg(text)) };
  return { format: /^[{[]/.test(text) ? 'json' : 'jwt', found: findCredentials(text) };
}

/** Chat programs and issue trackers wrap a pasted credential in Markdown, with or without words around it. */
function withoutFence(text: string): string {
  if (/^[{["<]/.test(text)) return text;
  const opening = /(`{3,}|~{3,})(?:[\w+-]{0,20}\s)?/.exec(text);
  if (!opening) return /^`[^`]+`$/.test(text) ? text.slice(1, -1).trim() : text;
  const start = opening.index + opening[0].length;
  const end = text.lastIndexOf(opening[1] ?? '');
  return end >= start ? text.slice(start, end).trim() : text;
}
