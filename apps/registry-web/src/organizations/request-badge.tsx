import type { ReactNode } from 'react';
import type { OnboardingRequest } from '../api/types.js';
import { Badge } from '../ui/notice.js';

const BADGES = {
  pending: <Badge tone="caution">Waiting for approval</Badge>,
  approved: <Badge tone="good">Approved</Badge>,
  declined: <Badge tone="bad">Declined</Badge>,
};

export function RequestBadge({ status }: Pick<OnboardingRequest, 'status'>): ReactNode {
  return BADGES[status];
}
