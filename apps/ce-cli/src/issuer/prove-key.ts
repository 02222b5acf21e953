import { signProof, type Challenge, type KeyReadings, type PrivateKey, type Resolution } from '@app/did';
import { CeError } from '../command/ce-error.js';
import { checkChallenge } from '../challenge/check-challenge.js';
import { keyMismatch } from '../key/key-mismatch.js';
import type { RegistryClient } from '../registry/client.js';
import { unless } from '../registry/problem.js';
import { note, warn } from '../terminal/output.js';

/** A private key, and one verification method that holds its public half. */
export interface Holding {
  id: string;
  key: PrivateKey;
}

/** Asks the registry and not the DID's host, since it is the registry's view of the document that counts. */
export async function methodsOfKey(client: RegistryClient, did: string, readings: KeyReadings): Promise<Holding[]> {
  return holdingsIn(await client.get<Resolution>('/dids/resolve', { did }), did, readings);
}

/** The usable methods that hold the key. Throws if there is none. */
export function holdingsIn(
  { verificationMethods, warnings }: Resolution,
  did: string,
  readings: KeyReadings,
): Holding[] {
  warnings.forEach((warning) => warn(warning));
  const matches = verificationMethods.flatMap((method) => {
    const key = readings.find(({ thumbprint }) => thumbprint === method.thumbprint);
    return key && method.id.startsWith(`${did}#`) ? [{ method, key }] : [];
  });
  const usable = matches.filter(({ method }) => method.usable).map(({ method: { id }, key }) => ({ id, key }));
  if (usable.length > 0) return usable;

  const method = matches[0]?.method;
  if (method && !method.usable) {
    throw new CeError(
      'refused',
      `This key is ${method.id}, which cannot be used. ${method.reason}`,
      'method_not_usable',
    );
  }
  throw keyMismatch(did, readings, did.startsWith('did:web:') ? ', or add this one to its did.json first' : '');
}

/** Only these claims are signed, whatever else the registry's answer holds. */
export function signClaims({ challenge, did, aud, iat, exp, ctid }: Challenge, key: PrivateKey): string {
  return signProof({ challenge, did, aud, iat, exp, ctid }, key);
}

export async function proveKey(
  client: RegistryClient,
  asked: { ctid: string; did: string },
  { id, key }: Holding,
): Promise<void> {
  const { challenges } = await client.post<{ challenges: Challenge[] }>('/challenges', {
    ...asked,
    verificationMethods: [id],
  });
  const [offered] = challenges;
  if (!offered)
    throw new CeError('refused', `The registry gave no challenge for ${id}. Tell its operator.`, 'challenge_mismatch');
  checkChallenge(offered, { url: client.url, verificationMethod: id, ctid: asked.ctid });
  const jwt = signClaims(offered, key);
  // A proof whose answer was lost is sent again, and is then already there.
  await client.post('/proofs', { jwt }).catch(unless('proof_already_submitted'));
  note(`Proved control of ${id}`);
}
