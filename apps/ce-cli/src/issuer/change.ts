import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { hint } from '../env/hint.js';
import { didOperand, route } from '../command/operands.js';
import { connect } from '../registry/connect.js';
import type { Justification } from '../command/shared-options.js';
import { confirm } from '../terminal/confirm.js';
import { printResult, warn } from '../terminal/output.js';
import { describeIssuer, type Issuer } from './issuer.js';
import { readTerms, type TermOptions } from './terms.js';

type Justified = GlobalOptions & Justification & { yes?: boolean };

export async function updateIssuer(options: GlobalOptions & TermOptions, did: string): Promise<void> {
  const path = route`/issuers/${didOperand(did)}`;
  const body = await readTerms(options);
  if (Object.values(body).every((value) => value === undefined)) {
    throw new CeError(
      'usage',
      'Say what to change: --valid-from, --valid-until, --logo, or one of their --no-… forms.',
    );
  }
  print(options, await (await connect(options)).request<Issuer>('PATCH', path, { body }));
}

export async function removeKey(options: Justified & { key: string }, given: string): Promise<void> {
  const did = didOperand(given);
  const client = await connect(options);
  const name = options.key.trim();
  const { verificationMethod, thumbprint } = findKey(await client.get<Issuer>(route`/issuers/${did}`), name);
  // An id may have named several keys, which is for the registry to sort out.
  const key = name === thumbprint ? { thumbprint } : { verificationMethod };
  const { reason, note } = options;
  await confirm(`Remove the key ${verificationMethod} as ${reason}?`, options);
  const issuer = await client.postOnce<Issuer>(route`/issuers/${did}/remove-key`, { ...key, reason, note });
  print(options, issuer);
  if (issuer.status === 'unproven')
    warn(`No key is left, so the issuer is not served until "${hint('ce iir register')}" proves one.`);
}

/** Retired keys count too, since one may turn out to have leaked. Looking here keeps a stray secret off the network. */
function findKey({ did, keys, retiredKeys, earlierKeys = [] }: Issuer, name: string): Issuer['keys'][number] {
  const ids = [name, `${did}${name}`, `${did}#${name}`];
  const key = [...keys, ...retiredKeys, ...earlierKeys].find(
    (key) => key.thumbprint === name || ids.includes(key.verificationMethod),
  );
  if (key) return key;
  throw new CeError(
    'refused',
    `${did} has no such key. "${hint('ce iir issuer show DID')}" lists its keys.`,
    'key_not_found',
  );
}

export async function revokeIssuer(options: Justified, given: string): Promise<void> {
  const did = didOperand(given);
  const client = await connect(options);
  const { reason, note } = options;
  await confirm(`Revoke ${did}? Its old credentials stop verifying too, which an end date would avoid.`, options);
  print(options, await client.postOnce<Issuer>(route`/issuers/${did}/revoke`, { reason, note }));
}

export function suspendIssuer(options: Justified, did: string): Promise<void> {
  return changeStanding(options, route`/issuers/${didOperand(did)}/suspend`);
}

export function reinstateIssuer(options: GlobalOptions & { note?: string }, did: string): Promise<void> {
  return changeStanding(options, route`/issuers/${didOperand(did)}/reinstate`);
}

async function changeStanding(options: GlobalOptions & Partial<Justification>, path: string): Promise<void> {
  const body = { reason: options.reason, note: options.note };
  print(options, await (await connect(options)).postOnce<Issuer>(path, body));
}

function print(options: GlobalOptions, issuer: Issuer): void {
  printResult(options, issuer, describeIssuer(issuer));
}
