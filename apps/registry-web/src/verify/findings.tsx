import type { Check, Verification } from '@app/federation';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { issuerPath } from '../paths/issuer-path.js';
import { describeWindow } from '../text/dates.js';
import { isolate, isolateWithin } from '../text/isolate.js';
import { Identifier } from '../ui/copy.js';
import { Logo } from '../ui/logo.js';
import { Badge, type Tone } from '../ui/notice.js';
import { Disclosure, Facts, Row } from '../ui/page.js';
import { Mark } from './verdict.js';

const STATUSES: Record<Check['status'], [label: string, Tone]> = {
  passed: ['Passed', 'good'],
  remark: ['Passed with a remark', 'caution'],
  failed: ['Failed', 'bad'],
  skipped: ['Skipped', 'neutral'],
};

/** As the verifier's own sentences write a day: in UTC, whatever the reader's time zone. */
export const utcDay = (time: string): string => time.slice(0, 10);

/** Who the issuer is, and each check. `facts` describe the credential, when there is one. */
export function Findings({ result, facts }: { result: Verification; facts?: Record<string, ReactNode> }): ReactNode {
  const { issuer, anchor, checks } = result;
  return (
    <div className="card stack">
      {issuer && (
        <>
          <div className="titles">
            <Logo src={issuer.logo} name={issuer.name ?? ''} />
            <div>
              <h3>
                <Link to={issuerPath(issuer.did)}>{isolate(issuer.name ?? issuer.did)}</Link>
              </h3>
              <p className="hint">{isolate(issuer.legalName ?? '')}</p>
            </div>
          </div>
          <Facts
            facts={{
              ...facts,
              DID: <Identifier value={issuer.did} what="DID" />,
              'Issuer’s validity window': describeWindow(issuer, utcDay),
            }}
          />
        </>
      )}
      <Disclosure summary="Show each check">
        <ol className="rows" aria-label="Checks">
          {checks.map(({ name, title, status, detail }) => {
            const [label, tone] = STATUSES[status];
            return (
              <Row key={name} mark={<Mark tone={tone} />} title={title} aside={<Badge tone={tone}>{label}</Badge>}>
                {status !== 'skipped' && isolateWithin(detail)}
              </Row>
            );
          })}
        </ol>
        {anchor && <Facts facts={{ 'Anchor key': <Identifier value={anchor.key} what="anchor key" /> }} />}
      </Disclosure>
    </div>
  );
}
