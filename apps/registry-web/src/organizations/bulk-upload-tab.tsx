import type { ReactNode } from 'react';
import { useOutletContext } from 'react-router';
import type { Organization } from '../api/types.js';
import { CeCommand, WhatCeIs } from '../ui/command.js';
import { DownloadButton } from '../ui/download-button.js';
import { Facts, Section } from '../ui/page.js';

const COLUMNS = {
  CTID: 'The organization of this row.',
  DID: 'A did:web or did:key. Repeat it on several rows to register several keys.',
  VerificationMethod: 'Optional: the key tells it.',
  Algorithm: 'Optional: the key tells it.',
  PrivateKey: 'The key itself, or leave this empty and use the next column.',
  PrivateKeyFile: 'The file that holds the key.',
  ValidFrom: 'Optional, such as 2026-05-31.',
  ValidUntil: 'Optional, such as 2030-05-31.',
};

function template(ctid: string): string {
  const names = Object.keys(COLUMNS);
  return `${names.join(',')}\r\n${ctid}${','.repeat(names.length - 1)}\r\n`;
}

export function BulkUploadTab(): ReactNode {
  const { ctid } = useOutletContext<Organization>();
  const ce = (...words: string[]): ReactNode => <CeCommand explained words={[...words, '--url', location.origin]} />;
  const sign = ['iir', 'bulk-upload-dids', 'sign-challenges', '--csv', 'issuers.csv'];

  return (
    <div className="with-aside">
      <Section
        title="Bulk Upload"
        lead="Register many DIDs from a spreadsheet with the ce command. It signs on your own computer, so the file and its private keys are never uploaded."
      >
        <WhatCeIs />
        <ol className="instructions">
          <li>
            <p>Fill in the template, one row for each key.</p>
            <DownloadButton fileName="issuers.csv" type="text/csv" content={template(ctid)}>
              Download CSV template
            </DownloadButton>
          </li>
          <li>
            <p>Sign in to this registry.</p>
            {ce('login')}
          </li>
          <li>
            <p>Check every row. This changes nothing.</p>
            {ce(...sign, '--dry-run')}
          </li>
          <li>
            <p>Sign the challenges.</p>
            {ce(...sign, '--output', 'signed.csv')}
          </li>
          <li>
            <p>Publish the issuers. If a row fails, mend it and run the last two commands again.</p>
            {ce('iir', 'bulk-upload-dids', 'publish', '--output-file', 'signed.csv')}
          </li>
        </ol>
      </Section>
      <Section title="Columns">
        <Facts facts={COLUMNS} />
      </Section>
    </div>
  );
}
