import type { ReactNode } from 'react';
import { AttentionList } from '../attention/attention-list.js';
import { UnconfirmedAddress } from '../attention/unconfirmed-address.js';
import { Approvals } from './approvals-tab.js';

export function OverviewTab(): ReactNode {
  return (
    <>
      <UnconfirmedAddress />
      <AttentionList always />
      <div id="approvals" className="stack">
        <Approvals />
      </div>
    </>
  );
}
