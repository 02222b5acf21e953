import { hash, verify } from '@node-rs/argon2';
import pLimit from 'p-limit';
import { hashOf } from '../../callers/secret-token.js';

/** OWASP's recommended cost. The library's default algorithm is Argon2id. */
const COST = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };

/** Bounds the memory that hashing takes, and leaves threads for DNS and compression. */
const inTurn = pLimit(2);

/** NIST SP 800-63B: the same password, typed on another keyboard, must still match. */
const normalized = (password: string): string => password.normalize('NFKC');

export function hashPassword(password: string): Promise<string> {
  return inTurn(() => hash(normalized(password), COST));
}

/** Tells one password from the next, and nothing about either. Whatever was earned with a password carries its stamp. */
export function stampOf(passwordHash: string): string {
  return hashOf(passwordHash);
}

/** Takes as long when there is no hash to compare with. */
export async function isPassword(password: string, passwordHash: string | undefined): Promise<boolean> {
  if (passwordHash) return inTurn(() => verify(passwordHash, normalized(password)));
  await hashPassword(password);
  return false;
}
