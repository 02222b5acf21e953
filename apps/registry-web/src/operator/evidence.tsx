import { isolate } from '@app/federation';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { OnboardingRequest } from '../api/types.js';
import { useProvider } from '../api/use-registry.js';
import { Badge } from '../ui/notice.js';

type Found = NonNullable<OnboardingRequest['evidence']>;

const MATCHES: Record<Found['addressMatch'], string> = {
  matches: 'The address is at the domain of the record’s website.',
  differs: 'The address is not at the domain of the record’s website.',
  free_mail: 'The address is at a free mail service, where anyone can get one.',
  shared_host: 'The record’s website is on a shared host, so no address can match it.',
  no_website: 'The record has no website to compare the address with.',
  no_address: 'The requester has no address that mail can be sent to.',
};

function legalNameText({ legalName, recordLegalName = '' }: Found): string {
  return {
    same: 'The legal name is the record’s.',
    differs: `The legal name differs from the record’s, which is “${isolate(recordLegalName)}”. Approval signs the requester’s.`,
    not_in_record: 'The record gives no legal name. Approval signs the one that the requester typed.',
    unknown: 'The legal name was not compared with the record’s. Open the record, and compare them.',
  }[legalName];
}

function Finding({ good, children }: { good: boolean; children: ReactNode }): ReactNode {
  return (
    <li>
      <Badge tone={good ? 'good' : 'caution'}>{good ? 'Fits' : 'Check'}</Badge> <span>{children}</span>
    </li>
  );
}

export function Evidence({ evidence }: { evidence: Found }): ReactNode {
  const { addressConfirmed, addressMatch, legalName, likeNames } = evidence;
  const unconfirmed = useProvider().data?.mail
    ? 'The address is not confirmed: anyone can type it.'
    : 'The address is not confirmed, since this registry sends no mail: anyone can type it.';
  return (
    <div className="panel stack">
      <h3 className="eyebrow">Evidence</h3>
      <ul className="evidence">
        <Finding good={addressConfirmed}>{addressConfirmed ? 'The address is confirmed.' : unconfirmed}</Finding>
        <Finding good={addressConfirmed && addressMatch === 'matches'}>
          {MATCHES[addressMatch]}
          {!addressConfirmed && addressMatch === 'matches' && ' That counts only once it is confirmed.'}
        </Finding>
        <Finding good={legalName === 'same'}>{legalNameText(evidence)}</Finding>
        {likeNames.length === 0 && <Finding good>No other onboarded organization was found with a like name.</Finding>}
        {likeNames.map(({ ctid, name }) => (
          <Finding key={ctid} good={false}>
            <Link to={`/organizations/${ctid}`}>{isolate(name)}</Link> is onboarded under another CTID, with a like
            name.
          </Finding>
        ))}
      </ul>
      <p className="hint">
        None of this proves that the requester speaks for the organization. Students have addresses at its domain too,
        and whoever publishes a record chooses its name and website. Ask through a contact that you found yourself.
      </p>
    </div>
  );
}
