import type { Check, Outcome, Verification } from '@app/federation';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { issuerPath } from '../issuer/issuer-path.js';
import { describeWindow } from '../text/dates.js';
import { Identifier } from '../ui/copy.js';
import { Icon, type IconName } from '../ui/icon.js';
import { Logo } from '../ui/logo.js';
import { Badge, type Tone } from '../ui/notice.js';
import { Facts, Row } from '../ui/page.js';

const VERDICTS: Record<Outcome, [title: string, Tone]> = {
  trusted: ['Trusted issuer', 'good'],
  not_registered: ['Not registered', 'bad'],
  outside_window: ['Outside the validity window', 'caution'],
  not_authentic: ['Not authentic', 'bad'],
  unreachable: ['Registry unreachable', 'caution'],
  invalid_input: ['This cannot be checked', 'caution'],
  issuer_mismatch: ['Not signed as its issuer', 'bad'],
  key_not_trusted: ['Key not trusted', 'bad'],
};

const STATUSES: Record<Check['status'], [label: string, Tone]> = {
  passed: ['Passed', 'good'],
  remark: ['Passed with a remark', 'caution'],
  failed: ['Failed', 'bad'],
  skipped: ['Skipped', 'neutral'],
};

const ICONS: Record<Tone, IconName> = { good: 'check', caution: 'alert', bad: 'cross', info: 'dash', neutral: 'dash' };

function Mark({ tone }: { tone: Tone }): ReactNode {
  return (
    <span className={`mark ${tone}`}>
      <Icon name={ICONS[tone]} />
    </span>
  );
}

export function Verdict({ outcome, summary }: Pick<Verification, 'outcome' | 'summary'>): ReactNode {
  const [title, tone] = VERDICTS[outcome];
  return (
    <div className={`notice verdict ${tone}`}>
      <Mark tone={tone} />
      <div>
        <h2>{title}</h2>
        <p>{summary}</p>
      </div>
    </div>
  );
}

/** Who the issuer is, and each check. `facts` describe the credential, when there is one. */
export function Findings({ result, facts }: { result: Verification; facts?: Record<string, ReactNode> }): ReactNode {
  const { issuer, anchor, checks } = result;
  return (
    <div className="card stack">
      {issuer && (
        <div className="titles">
          <Logo src={issuer.logo} name={issuer.name ?? ''} />
          <div>
            <h3>
              <Link to={issuerPath(issuer.did)}>{issuer.name ?? issuer.did}</Link>
            </h3>
            <p className="hint">{issuer.legalName}</p>
          </div>
        </div>
      )}
      <Facts
        facts={{
          ...facts,
          DID: issuer && <Identifier value={issuer.did} what="DID" />,
          'Validity window': issuer && describeWindow(issuer),
          'Anchor key': anchor && <Identifier value={anchor.key} what="anchor key" />,
        }}
      />
      <ol className="rows" aria-label="Checks">
        {checks.map(({ name, title, status, detail }) => {
          const [label, tone] = STATUSES[status];
          return (
            <Row key={name} mark={<Mark tone={tone} />} title={title} aside={<Badge tone={tone}>{label}</Badge>}>
              {status !== 'skipped' && detail}
            </Row>
          );
        })}
      </ol>
    </div>
  );
}
