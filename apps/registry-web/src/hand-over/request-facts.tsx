import type { ReactNode } from 'react';
import type { OpenedLink } from '../api/types.js';
import { describeWindow, formatMoment } from '../text/dates.js';
import { Identifier } from '../ui/copy.js';
import { Logo } from '../ui/logo.js';
import { Notice } from '../ui/notice.js';
import { Facts, Section } from '../ui/page.js';

const WISHES = {
  new: 'register a DID',
  restore: 'register a revoked DID again',
  add_keys: 'add a key to its DID',
};

/** What a signature would bring about, for someone who has never seen this registry. */
export function RequestFacts({ opened }: { opened: OpenedLink }): ReactNode {
  const { organization, did, kind, logo, makerName, expiresAt } = opened;
  const name = <bdi>{organization.name}</bdi>;
  return (
    <Section title="The request">
      <p>
        <strong>{name}</strong> wants to {WISHES[kind]}. A DID is the identifier that its credentials name as their
        issuer, and this registry tells wallets whose it is. That takes one signature by the DID’s key.
      </p>
      <Facts
        facts={{
          DID: <Identifier value={did} what="DID" />,
          'Legal name': <bdi>{organization.legalName}</bdi>,
          Webpage: organization.homepage && <bdi>{organization.homepage}</bdi>,
          'Credential Registry ID (CTID)': <code>{organization.ctid}</code>,
          'Validity window': kind !== 'add_keys' && describeWindow(opened),
          Logo: logo && <Logo src={logo} name={organization.name} />,
          'Asked by': <bdi>{makerName}</bdi>,
          'Link good until': formatMoment(expiresAt),
        }}
      />
      <Notice tone="caution" title="Sign only if you hold this key for this organization.">
        Wallets will show whatever the key signs as issued by {name}. If you did not expect this link, ask them first.
      </Notice>
    </Section>
  );
}
