import { checkChallenge } from '../challenge/check-challenge.js';
import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { ctidOperand, didOperand } from '../command/operands.js';
import { type KeyOptions, readKey } from '../key/read-key.js';
import { RegistryClient } from '../registry/client.js';
import { confirm } from '../terminal/confirm.js';
import { fields } from '../terminal/layout.js';
import { note, printResult, warn } from '../terminal/output.js';
import { holdingsIn, signClaims } from './prove-key.js';
import { type OpenedLink, parseLink } from './signing-link.js';

export interface LinkOptions extends GlobalOptions, KeyOptions {
  link: string;
  keyFile: string;
  /** With a link, these two only say what is expected of it. */
  ctid?: string;
  did?: string;
  yes?: boolean;
}

interface Completion {
  did: string;
  outcome: 'registered' | 'keys_added';
  verificationMethods: string[];
}

const REQUESTS = {
  new: 'Register this DID',
  restore: 'Register this DID again, after its revocation',
  add_keys: 'Add a key to this registered DID',
};

/** For someone who holds an organization's key, and has no account. */
export async function registerByLink(options: LinkOptions): Promise<void> {
  const { origin, token } = parseLink(options.link, options.url);
  const readings = await readKey(options);
  // Anyone can send a link, so its host is given neither CE_TOKEN nor a sign-in.
  const client = new RegistryClient(origin);
  const opened = await client.post<OpenedLink>('/signing-links/open', { token });
  const { did, organization, challenges } = opened;
  checkExpected('--ctid', options.ctid && ctidOperand(options.ctid), organization.ctid);
  checkExpected('--did', options.did && didOperand(options.did), did);

  const signable = holdingsIn(opened, did, readings).flatMap(({ id, key }) => {
    const challenge = challenges.find((offered) => offered.did === id);
    if (!challenge) return [];
    checkChallenge(challenge, { url: origin, verificationMethod: id, ctid: organization.ctid, fromLink: true });
    return [{ challenge, key }];
  });
  if (signable.length === 0) {
    const detail = `This key is already registered for ${did}. Give the key that is to be added, once it is in the DID document.`;
    throw new CeError('refused', detail, 'already_registered');
  }

  describe(opened, origin);
  if (signable.length < challenges.length) {
    warn("The link ends with this key. To prove the DID's other keys too, open the link in a browser instead.");
  }
  await confirm(`Credentials signed with this key will count as those of ${organization.name}. Sign?`, options);

  const jwts = signable.map(({ challenge, key }) => signClaims(challenge, key));
  const completion = await client.postOnce<Completion>('/signing-links/complete', { token, jwts });
  printResult(options, { ...completion, ctid: organization.ctid, name: organization.name }, [
    `${completion.outcome === 'keys_added' ? 'Added the key to' : 'Registered'} ${did}`,
  ]);
  note('', `Check it as a wallet does: ce iir verify ${did} --url ${origin}`);
}

function checkExpected(flag: string, expected: string | undefined, found: string): void {
  if (expected === undefined || expected === found) return;
  const detail = `Nothing was signed: the link is for ${found}, but ${flag} is ${expected}. Ask the link's sender.`;
  throw new CeError('refused', detail, 'challenge_mismatch');
}

/** The signature gives this DID to this organization, so the signer must see both, and who says so. */
function describe({ kind, did, organization, makerName, validFrom, validUntil }: OpenedLink, origin: string): void {
  note(
    `${origin} asks for a signature:`,
    ...fields({
      '  Request': REQUESTS[kind],
      '  DID': did,
      '  Organization': organization.name,
      '  Legal name': organization.legalName,
      '  CTID': organization.ctid,
      '  Homepage': organization.homepage,
      '  Valid from': validFrom,
      '  Valid until': validUntil,
      '  Asked by': makerName,
    }),
  );
}
