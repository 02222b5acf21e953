import { invalidInput } from '../verifier/checklist.js';
import { isPng, textBakedInPng } from './baked-png.js';
import { textBakedInSvg } from './baked-svg.js';
import { decodeText } from './decode-text.js';
import { findCredentials } from './find-credentials.js';
import type { Credential } from './read-credential.js';

export const MAX_CREDENTIAL_BYTES = 10 * 1024 * 1024;

export type CredentialFormat = 'json' | 'jwt' | 'png' | 'svg';

/** The content tells the format, never the file's name. Throws a CheckFailure. */
export async function readCredentialFile(
  file: Uint8Array | string,
): Promise<{ format: CredentialFormat; credentials: Credential[] }> {
  if (typeof file !== 'string' && !ArrayBuffer.isView(file)) {
    throw invalidInput('Give the credential as text or as a Uint8Array; for a parsed one, use JSON.stringify.');
  }
  const bytes = typeof file === 'string' ? new TextEncoder().encode(file) : file;
  if (bytes.length > MAX_CREDENTIAL_BYTES)
    throw invalidInput('The file is larger than 10 MiB, the limit for a credential.');
  if (isPng(bytes))
    return { format: 'png', credentials: findCredentials(await textBakedInPng(bytes, MAX_CREDENTIAL_BYTES)) };

  const text = (typeof file === 'string' ? file : decodeText(bytes)).trim();
  if (text === '') throw invalidInput('The file is empty.');
  if (text.startsWith('<')) return { format: 'svg', credentials: findCredentials(await textBakedInSvg(text)) };
  return { format: /^[{[]/.test(text) ? 'json' : 'jwt', credentials: findCredentials(text) };
}
