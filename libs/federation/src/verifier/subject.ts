import { parseCtid } from '../statements/ctid.js';
import { asText } from '../encoding/json.js';
import { invalidInput } from './checklist.js';

const MAX_DID_LENGTH = 2048;

/** DID Core, section 3.1. Which methods are registered is for the registry to say. */
export function isDid(text: string): boolean {
  return (
    text.length <= MAX_DID_LENGTH && /^did:[a-z0-9]+:(?:[\w.:-]|%[0-9A-Fa-f]{2})+$/.test(text) && !text.endsWith(':')
  );
}

/** The DID or CTID to ask the registry about. A DID's #fragment names one of its keys, and is left off. */
export function readSubject(input: unknown): string {
  const text = asText(input)?.trim() ?? '';
  const subject = parseCtid(text) ?? text.replace(/#.*/s, '');
  // The multicodec prefix of an Ed25519 private key, in its two lengths. zrup… to zruu… are public P-256 keys.
  if (/^did:key:z(?:3u2|r(?:uz|v))/.test(subject)) {
    throw invalidInput(
      'That did:key holds a private key, so it was not sent anywhere. Use the public one, did:key:z6Mk….',
    );
  }
  if (parseCtid(subject) === subject || isDid(subject)) return subject;
  // The text is not repeated: people paste private keys into the wrong field.
  throw invalidInput(
    subject.length > MAX_DID_LENGTH
      ? 'A DID has at most 2,048 characters.'
      : 'That is neither a DID (such as did:web:college.example) nor a CTID (ce- followed by a UUID).',
  );
}
