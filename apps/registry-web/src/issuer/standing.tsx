import type { ReactNode } from 'react';
import type { Issuer, IssuerSummary } from '../api/types.js';
import { formatMoment } from '../text/dates.js';
import { isolateWithin } from '../text/isolate.js';
import { Notice } from '../ui/notice.js';

const WARNINGS: Record<string, string> = {
  key_gone: 'A proven key has left the DID document',
  key_replaced: 'A proven key was replaced in the DID document',
  key_moved: 'A proven key has another id in the DID document',
  key_unproven: 'The DID document has a key that is not proven',
  key_compromised: 'One of its keys was reported as compromised',
  unreachable: 'The DID document cannot be reached',
};

export function Warnings({ issuer }: { issuer: IssuerSummary }): ReactNode {
  return issuer.warnings.map(({ code, detail, raisedAt }) => (
    <Notice key={code + detail} tone="caution" title={`Warning: ${WARNINGS[code] ?? code}.`}>
      {isolateWithin(detail)} <span className="hint">Since {formatMoment(raisedAt)}.</span>
    </Notice>
  ));
}

function whyNotServed({ status, reason, suspendedWith }: Issuer): string | undefined {
  if (status === 'revoked') return `This DID was revoked (reason: ${reason}).`;
  if (status === 'unproven') return 'This issuer has no proven key left.';
  if (status !== 'suspended') return undefined;
  return `This ${suspendedWith === 'organization' ? 'issuer’s organization' : 'DID'} is suspended${reason ? ` (reason: ${reason})` : ''}.`;
}

/** All that a reader should know before relying on an issuer. */
export function Standing({ issuer }: { issuer: Issuer }): ReactNode {
  const why = whyNotServed(issuer);
  return (
    <>
      {why && (
        <Notice tone="bad" title={why}>
          {issuer.status === 'unproven'
            ? 'Wallets are told that it is not registered. Credentials from before its keys were retired still verify here.'
            : 'The registry tells verifiers that it is not registered, for its old credentials as well as new ones.'}
        </Notice>
      )}
      <Warnings issuer={issuer} />
    </>
  );
}
