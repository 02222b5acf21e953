import { DidError } from '../syntax/did-error.js';

export interface ChallengeFile {
  challenge: string;
  did: string;
  aud: string;
  iat: number;
  exp: number;
  /** Challenges of Credential Engine's own registry have none. */
  ctid?: string;
}

const CLAIMS = { challenge: 'string', did: 'string', aud: 'string', iat: 'number', exp: 'number' };

/** With one of these the signed JWT could pass for a credential that the key's owner has issued. */
const CREDENTIAL_CLAIMS = ['vc', 'vp', '@context', 'credentialSubject', 'vct'];

/** The challenge's members, in their order. No message quotes the text: it may be the key file. */
export function readChallenge(text: string): ChallengeFile {
  const members = theOnlyChallenge(parseJson(text));
  for (const name of ['iat', 'exp']) {
    const time = members[name];
    if (typeof time === 'string' && /^\d+$/.test(time)) members[name] = Number(time);
  }
  const missing = Object.keys(CLAIMS).filter((name) => (members[name] ?? '') === '');
  if (missing.length > 0) throw invalid(`has no ${missing.join(', ')}`);
  for (const [name, type] of Object.entries({ ...CLAIMS, ctid: 'string' })) {
    if (name in members && typeof members[name] !== type) throw invalid(`must have a ${type} as its ${name}`);
  }
  const foreign = CREDENTIAL_CLAIMS.find((name) => name in members);
  if (foreign) throw invalid(`has the member "${foreign}", which would make the proof a credential in your name`);

  const challenge = members as unknown as ChallengeFile;
  if (!/^did:[^#\s]+#\S+$/.test(challenge.did.trim())) throw invalid('must name one key in its did, as DID#fragment');
  if ([challenge.iat, challenge.exp].some((time) => Number.isNaN(new Date(time * 1000).getTime()))) {
    throw invalid('has an iat or exp that is no time');
  }
  return challenge;
}

export function extraMembersOf(challenge: ChallengeFile): string[] {
  return Object.keys(challenge).filter((name) => name !== 'ctid' && !Object.hasOwn(CLAIMS, name));
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw invalid('is empty');
  for (const reading of [text.trim(), asBeforePasting(text)]) {
    try {
      return JSON.parse(reading);
    } catch {
      // The next reading may parse.
    }
  }
  throw invalid('is not JSON');
}

/** Undoes what mail, chat and word processors do. A wrong repair does no harm: the registry compares every claim. */
function asBeforePasting(text: string): string {
  const plain = text.replace(/^[ \t]*\/\/.*$/gm, '').replace(/\p{Cf}/gu, '');
  return plain
    .slice(plain.indexOf('{'), plain.lastIndexOf('}') + 1)
    .replace(/[“”„]/g, '"')
    .replaceAll('\u00a0', ' ')
    .replace(/,\s*}$/, '}');
}

/** The portal's download is one challenge; the API's answer is `{challenges: […]}`. */
function theOnlyChallenge(json: unknown): Record<string, unknown> {
  const all: unknown[] = [(json as { challenges?: unknown } | null)?.challenges ?? json].flat();
  if (all.length !== 1) throw invalid(`holds ${all.length} challenges, and a file must hold one`);
  const [only] = all;
  if (typeof only !== 'object' || only === null) throw invalid('is not a JSON object');
  return only as Record<string, unknown>;
}

function invalid(cause: string): DidError {
  const message = `The challenge file ${cause}. Download it from the registry again, and give it unchanged.`;
  return new DidError('invalid_proof', message);
}
