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
        <h2>Requests to onboard</h2>
        <Approvals />
      </div>
    </>
  );
}
