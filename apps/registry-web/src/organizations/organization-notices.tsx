import type { ReactNode } from 'react';
import type { Organization } from '../api/types.js';
import { LifeCycleNotice } from '../issuer/life-cycle-notice.js';
import { isolate } from '../text/isolate.js';
import { Notice } from '../ui/notice.js';
import { OperatorContact } from '../ui/operator-contact.js';

export function OrganizationNotices({
  organization: { status, suspensionReason, pendingName, lifeCycleStatus },
}: {
  organization: Organization;
}): ReactNode {
  return (
    <>
      {status === 'suspended' && (
        <Notice
          tone="bad"
          title={`This organization is suspended${suspensionReason ? ` (reason: ${suspensionReason})` : ''}.`}
        >
          None of its DIDs is served, and it cannot register more, until an operator reinstates it.
          <OperatorContact />
        </Notice>
      )}
      <LifeCycleNotice status={lifeCycleStatus} />
      {pendingName && (
        <Notice tone="caution" title="A new name waits for an operator.">
          The Credential Registry now calls it “{isolate(pendingName)}”. Wallets show the present name until that is
          accepted.
          <OperatorContact />
        </Notice>
      )}
    </>
  );
}
