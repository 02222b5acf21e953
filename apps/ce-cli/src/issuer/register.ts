import { resolveDid } from '@app/did';
import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { hint } from '../env/hint.js';
import { readKey, type KeyOptions } from '../key/read-key.js';
import { ctidOperand, didOperand, route } from '../command/operands.js';
import { connect } from '../registry/connect.js';
import { unless } from '../registry/problem.js';
import { note, printResult, warn } from '../terminal/output.js';
import { describeIssuer, type Issuer } from './issuer.js';
import { methodsOfKey, proveKey, type Holding } from './prove-key.js';
import { type LinkOptions, registerByLink } from './register-by-link.js';
import { readTerms, type TermOptions, type Terms } from './terms.js';

interface Options extends GlobalOptions, KeyOptions, TermOptions {
  ctid: string;
  did: string;
  keyFile: string;
  restore?: boolean;
}

const HEADLINES = {
  registered: 'Registered',
  keys_added: 'Added the key to',
  already_registered: 'Already registered, with this key:',
};

export function register(options: Options | LinkOptions): Promise<void> {
  return 'link' in options ? registerByLink(options) : registerAsMember(options);
}

async function registerAsMember(options: Options): Promise<void> {
  const asked = { ctid: ctidOperand(options.ctid), did: didOperand(options.did) };
  // Resolving a did:key needs no network, and keeps one that holds a private key on this machine.
  if (asked.did.startsWith('did:key:')) await resolveDid(asked.did);
  const terms = await readTerms(options);
  const readings = await readKey(options, options.logo || undefined);
  const client = await connect(options);
  const path = route`/issuers/${asked.did}`;

  const holdings = await methodsOfKey(client, asked.did, readings);
  const before = await client.get<Issuer>(path).catch(unless('issuer_not_found'));
  const continued = before?.status === 'revoked' ? undefined : before;
  if (continued?.ctid === asked.ctid) checkSameTerms(continued, terms);
  // When the registry is going to refuse, nothing is signed, and the request below fetches its reason.
  const needed = isBarred(before, asked.ctid, options) ? [] : holdings.filter((holding) => !holds(continued, holding));
  for (const holding of needed) await proveKey(client, asked, holding);

  const request = { ...asked, ...terms, restore: options.restore };
  const issuer =
    (await client.post<Issuer>('/issuers', request).catch(unless('already_registered'))) ??
    (await client.get<Issuer>(path));
  if (!holdings.some((holding) => holds(issuer, holding))) {
    throw new CeError(
      'refused',
      `The key was not added: the document of ${asked.did} has just changed. Run this again.`,
      'key_mismatch',
    );
  }

  for (const holding of needed) warnIfRetired(before, holding);

  let outcome: keyof typeof HEADLINES = continued ? 'keys_added' : 'registered';
  if (needed.length === 0) outcome = 'already_registered';
  printResult(options, { outcome, ...issuer }, [`${HEADLINES[outcome]} ${issuer.did}`, '', ...describeIssuer(issuer)]);
  note('', `Check it as a wallet does: ${hint(`ce iir verify ${issuer.did}`)}`);
}

function warnIfRetired(before: Issuer | undefined, { id, key }: Holding): void {
  const isThisKey = ({ thumbprint }: { thumbprint: string }) => thumbprint === key.thumbprint;
  const retired = before?.retiredKeys.findLast(isThisKey);
  if (!before || !retired || before.keys.some(isThisKey)) return;
  const undo = hint(`ce iir issuer remove-key ${before.did} --key=${key.thumbprint} --reason superseded`);
  warn(`${id} was retired at ${retired.retiredAt} (${retired.reason}), and is now back. If that is not meant: ${undo}`);
}

function isBarred(issuer: Issuer | undefined, ctid: string, { restore }: Options): boolean {
  if (!issuer) return false;
  return issuer.status === 'revoked' ? !restore : issuer.status === 'suspended' || issuer.ctid !== ctid;
}

function holds(issuer: Issuer | undefined, { id, key }: Holding): boolean {
  return !!issuer?.keys.some((known) => known.verificationMethod === id && known.thumbprint === key.thumbprint);
}

/** Registering never changes an issuer's dates or logo, so success would hide that those asked for were dropped. */
function checkSameTerms(issuer: Issuer, { validFrom, validUntil, logo }: Terms): void {
  const differences = [
    validFrom && validFrom !== issuer.validFrom && `valid from ${issuer.validFrom ?? 'any day'}`,
    validUntil && validUntil !== issuer.validUntil && `valid until ${issuer.validUntil ?? 'any day'}`,
    logo && !issuer.logo?.endsWith(`,${logo}`) && (issuer.logo ? 'with another logo' : 'without a logo'),
  ].filter(Boolean);
  if (differences.length === 0) return;
  throw new CeError(
    'refused',
    `${issuer.did} is already registered, ${differences.join(', ')}. Change that with "${hint('ce iir issuer update')}".`,
    'already_registered',
  );
}
