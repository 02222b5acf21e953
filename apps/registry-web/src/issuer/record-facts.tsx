import type { ReactNode } from 'react';
import { Identifier } from '../ui/copy.js';
import { OutsideLink } from '../ui/outside-link.js';
import { Facts } from '../ui/page.js';

interface OrganizationRecord {
  ctid: string;
  name: string;
  legalName?: string | null;
  homepage?: string | null;
  registryUri: string;
}

/** What the Credential Registry says of an organization, followed by any other `facts`. */
export function RecordFacts({
  record,
  facts,
}: {
  record: OrganizationRecord;
  facts?: Record<string, ReactNode>;
}): ReactNode {
  return (
    <Facts
      facts={{
        Name: record.name,
        'Legal name': record.legalName,
        Webpage: record.homepage && <OutsideLink href={record.homepage} />,
        CTID: (
          <>
            <Identifier value={record.ctid} what="CTID" />
            <p className="hint">The organization’s identifier in the Credential Registry.</p>
          </>
        ),
        'Credential Registry': <OutsideLink href={record.registryUri}>View the record</OutsideLink>,
        ...facts,
      }}
    />
  );
}
