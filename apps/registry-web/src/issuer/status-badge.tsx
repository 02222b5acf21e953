import type { ReactNode } from 'react';
import type { IssuerSummary } from '../api/types.js';
import { today } from '../text/dates.js';
import { Badge, type Tone } from '../ui/notice.js';

function standing({ status, validFrom, validUntil }: IssuerSummary): [label: string, Tone] {
  if (status === 'revoked') return ['Revoked', 'bad'];
  if (status === 'suspended') return ['Suspended', 'bad'];
  if (status === 'unproven') return ['No proven key', 'caution'];
  if (validFrom && validFrom > today()) return ['Not yet valid', 'info'];
  return validUntil && validUntil < today() ? ['Ended', 'neutral'] : ['Active', 'good'];
}

export function StatusBadge({ issuer }: { issuer: IssuerSummary }): ReactNode {
  const [label, tone] = standing(issuer);
  return <Badge tone={tone}>{label}</Badge>;
}
