import type { ReactNode } from 'react';
import { Notice } from '../ui/notice.js';

const CONCERNS: Record<string, string> = {
  suspended: 'calls this organization suspended',
  ceasing: 'says that this organization is closing',
  teachout: 'says that this organization is teaching out its last students',
  ceased: 'says that this organization has ceased to operate',
  deleted: 'no longer has this organization’s record',
};

export function LifeCycleNotice({ status }: { status?: string | null }): ReactNode {
  const concern = status && CONCERNS[status];
  return (
    concern && (
      <Notice tone="caution" title={`The Credential Registry ${concern}.`}>
        That alone changes nothing that is published here. An end date on its DIDs keeps old credentials verifying.
      </Notice>
    )
  );
}
