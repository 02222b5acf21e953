import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { useMe } from '../session/use-me.js';
import { Page, Tabs } from '../ui/page.js';
import { OperatorContact } from '../ui/operator-contact.js';

const TABS = {
  Overview: '/operator',
  Organizations: '/operator/organizations',
  People: '/operator/people',
  'Anchor and peers': '/operator/anchor',
  'Registration actions': '/operator/registration-actions',
  Webhooks: '/operator/webhooks',
  'Event log': '/operator/events',
};

export function OperatorPage(): ReactNode {
  if (!useMe().data?.operator) {
    return (
      <Page
        narrow
        title="Operators only"
        lead={
          <>
            This part is for the people who run the registry. One of them can make you an operator.
            <OperatorContact />
          </>
        }
      />
    );
  }
  return (
    <Page title="Operator" lead="Decide who may register, and look after the registry.">
      <Tabs label="Operator" tabs={TABS} />
      <Outlet />
    </Page>
  );
}
