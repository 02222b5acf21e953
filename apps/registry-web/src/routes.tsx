import type { ComponentType } from 'react';
import type { RouteObject } from 'react-router';
import { DirectoryPage } from './directory/directory-page.js';
import { SignedInOnly } from './session/signed-in-only.js';
import { BrokenPage, NotFoundPage } from './shell/dead-ends.js';
import { Shell } from './shell/shell.js';
import { Loading } from './ui/states.js';

/** A route whose component is loaded when it is first visited. An empty path is its parent's index. */
function lazy<Name extends string>(
  path: string,
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
  children?: RouteObject[],
): RouteObject {
  const route = { lazy: async () => ({ Component: (await load())[name] }) };
  return path ? { ...route, path, children } : { ...route, index: true };
}

const organizationTabs = [
  lazy('', () => import('./organizations/issuers-tab.js'), 'IssuersTab'),
  lazy('bulk-upload', () => import('./organizations/bulk-upload-tab.js'), 'BulkUploadTab'),
  lazy('members', () => import('./organizations/members-tab.js'), 'MembersTab'),
  lazy('tokens', () => import('./organizations/tokens-tab.js'), 'TokensTab'),
  lazy('webhooks', () => import('./webhooks/webhooks-tab.js'), 'WebhooksTab'),
  lazy('events', () => import('./events/events-tab.js'), 'EventsTab'),
];

const operatorTabs = [
  lazy('', () => import('./operator/overview-tab.js'), 'OverviewTab'),
  lazy('organizations', () => import('./operator/organizations-tab.js'), 'OrganizationsTab'),
  lazy('people', () => import('./operator/people-tab.js'), 'PeopleTab'),
  lazy('anchor', () => import('./operator/anchor-tab.js'), 'AnchorTab'),
  lazy('registration-actions', () => import('./operator/registration-actions-tab.js'), 'RegistrationActionsTab'),
  lazy('webhooks', () => import('./webhooks/webhooks-tab.js'), 'WebhooksTab'),
  lazy('events', () => import('./events/events-tab.js'), 'EventsTab'),
];

/** A new first segment must also be added to the server's list, in apps/registry-api/src/server/portal/serve-portal.ts. */
const pages: RouteObject[] = [
  { index: true, Component: DirectoryPage },
  lazy('issuers/*', () => import('./issuer/issuer-page.js'), 'IssuerPage'),
  lazy('verify', () => import('./verify/verify-page.js'), 'VerifyPage'),
  lazy('transparency', () => import('./transparency/transparency-page.js'), 'TransparencyPage'),
  lazy('transparency/:log/:index', () => import('./transparency/entry-page.js'), 'EntryPage'),
  lazy('invitation', () => import('./account/invitation-page.js'), 'InvitationPage'),
  lazy('confirm-address', () => import('./account/confirm-address-page.js'), 'ConfirmAddressPage'),
  lazy('hand-over', () => import('./hand-over/hand-over-page.js'), 'HandOverPage'),
  lazy('signed-in', () => import('./session/signed-in-page.js'), 'SignedInPage'),
  {
    Component: SignedInOnly,
    children: [
      lazy('organizations', () => import('./organizations/dashboard-page.js'), 'DashboardPage'),
      lazy(
        'organizations/:ctid',
        () => import('./organizations/organization-page.js'),
        'OrganizationPage',
        organizationTabs,
      ),
      lazy('register', () => import('./register/register-page.js'), 'RegisterPage'),
      lazy('operator', () => import('./operator/operator-page.js'), 'OperatorPage', operatorTabs),
      lazy('account', () => import('./account/account-page.js'), 'AccountPage'),
    ],
  },
  { path: '*', Component: NotFoundPage },
];

export const routes: RouteObject[] = [
  { Component: Shell, children: [{ ErrorBoundary: BrokenPage, hydrateFallbackElement: <Loading />, children: pages }] },
];
