import canonicalize from 'canonicalize';
import { signatureInvalid } from './failures.js';

// The package's types describe an ES module, which it is not.
const serialize = canonicalize as unknown as (value: unknown) => string;

/** RFC 8785. */
export function canonicalJson(value: object): string {
  try {
    return serialize(value);
  } catch {
    throw signatureInvalid('The credential holds a number too large for any signature to cover.');
  }
}
