import { type CredentialFileVerification, isUndecided, type Outcome, type Verification } from '@app/federation';
import type { ReactNode } from 'react';
import { isolateWithin } from '../text/isolate.js';
import { Icon, type IconName } from '../ui/icon.js';
import type { Tone } from '../ui/notice.js';

const TITLES: Record<Outcome, string> = {
  trusted: 'Trusted issuer',
  not_registered: 'Not registered',
  outside_window: 'Outside the validity window',
  not_authentic: 'Not authentic',
  unreachable: 'Registry unreachable',
  invalid_input: 'This cannot be checked',
  issuer_mismatch: 'Not signed as its issuer',
  key_not_trusted: 'Key not trusted',
  signature_invalid: 'Not genuine',
  signature_not_checked: 'Could not be checked',
  expired: 'Expired',
  not_yet_valid: 'Not yet valid',
  revoked: 'Revoked',
  suspended: 'Suspended',
  status_unknown: 'Status could not be checked',
};

const OUT_OF_DATE: Outcome[] = ['outside_window', 'expired', 'not_yet_valid'];
const ICONS: Record<Tone, IconName> = { good: 'check', caution: 'alert', bad: 'cross', info: 'dash', neutral: 'dash' };

function toneOf(outcome: Outcome): Tone {
  if (outcome === 'trusted') return 'good';
  if (isUndecided(outcome)) return 'neutral';
  return OUT_OF_DATE.includes(outcome) ? 'caution' : 'bad';
}

export function Mark({ tone }: { tone: Tone }): ReactNode {
  return (
    <span className={`mark ${tone}`}>
      <Icon name={ICONS[tone]} />
    </span>
  );
}

export function Verdict({ result }: { result: Verification | CredentialFileVerification }): ReactNode {
  const { outcome, summary } = result;
  const isGenuine = outcome === 'trusted' && ('credentials' in result || 'credential' in result);
  const tone = toneOf(outcome);
  return (
    <div className={`notice verdict ${tone}`}>
      <Mark tone={tone} />
      <div>
        <h2>{isGenuine ? 'Genuine' : TITLES[outcome]}</h2>
        <p>{isolateWithin(summary)}</p>
      </div>
    </div>
  );
}
