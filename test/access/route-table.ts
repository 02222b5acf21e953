import type { Person } from '../support/people.js';
import type { Scene } from './scene.js';

/**
 * Who may succeed. `automation` is an admin, or an API token; `person` is anyone signed in, but no API token;
 * `member-in-person` is a member, but no API token.
 */
export type Audience = 'signed-in' | 'person' | 'member' | 'member-in-person' | 'automation' | 'admin' | 'operator';

/** A request that is right in all but, perhaps, its caller. `:ctid` is the scene's unless given. */
export interface Request {
  params?: Record<string, string>;
  query?: Record<string, string>;
  body?: object;
}

type Row = [route: string, audience: Audience, request?: (scene: Scene, caller: Person) => Request | Promise<Request>];

const byCtid = ({ ctid }: Scene) => ({ query: { ctid } });
const batch = (row: object) => ({ body: { rows: [row] } });
const newDid = (s: Scene) => ({ ctid: s.ctid, did: s.unproven().did });
const newRecord = (s: Scene) => ({ ctid: s.world.addRecord(), legalName: 'New College' });
const onIssuer = (body: object) => async (s: Scene) => ({ params: { did: await s.issuer() }, body });
const withId = (make: (s: Scene) => Promise<string>) => async (s: Scene) => ({ params: { id: await make(s) } });

const REGISTRY_API: Row[] = [
  ['GET /me', 'signed-in'],
  [
    'POST /me/password',
    'person',
    (_s, { password }) => ({ body: { currentPassword: password, newPassword: password } }),
  ],
  ['GET /me/attention', 'signed-in'],
  ['PATCH /me', 'person', () => ({ body: { notices: true } })],
  ['POST /me/confirmation-mail', 'person'],
  [
    'POST /me/confirm-address',
    'person',
    async (s) => {
      await s.world.registry.sql(`UPDATE people SET confirmation_expires_at = now() + '1 day', confirmation_hash =
        rtrim(translate(encode(sha256(convert_to('link ' || email, 'UTF8')), 'base64'), '+/', '-_'), '=')`);
      return { body: { token: 'link' } };
    },
  ],
  ['GET /people', 'operator'],
  ['PATCH /people/:id', 'operator', (s) => ({ params: { id: s.bystander.id }, body: { disabled: false } })],
  ['POST /people/:id/password-reset', 'operator', (s) => ({ params: { id: s.bystander.id } })],
  ['POST /tokens', 'admin', ({ ctid }) => ({ body: { name: 'Robot', ctids: [ctid] } })],
  ['GET /tokens', 'admin', byCtid],
  ['DELETE /tokens/:id', 'admin', withId(async (s) => (await s.apiToken()).id)],

  ['GET /records/:ctid', 'signed-in'],
  ['GET /organization-search', 'signed-in', () => ({ query: { q: 'college' } })],
  ['POST /organizations', 'person', (s) => ({ body: newRecord(s) })],
  ['POST /batches/organizations', 'operator', (s) => batch(newRecord(s))],
  ['GET /onboarding-requests', 'signed-in'],
  ['POST /onboarding-requests/:id/approve', 'operator', withId((s) => s.onboardingRequest())],
  ['POST /onboarding-requests/:id/decline', 'operator', withId((s) => s.onboardingRequest())],
  ['GET /organizations', 'signed-in'],
  ['GET /organizations/:ctid', 'member'],
  ['PATCH /organizations/:ctid', 'operator', () => ({ body: { legalName: 'Renamed, Inc.' } })],
  ['POST /organizations/:ctid/suspend', 'operator', () => ({ body: { reason: 'policy' } })],
  [
    'POST /organizations/:ctid/reinstate',
    'operator',
    async (s) => {
      await s.world.api('POST', `organizations/${s.ctid}/suspend`, { reason: 'policy' });
      return {};
    },
  ],
  [
    'POST /organizations/:ctid/accept-name',
    'operator',
    async (s) => {
      await s.world.registry.sql(`UPDATE organizations SET pending_name = 'Renamed' WHERE org_ctid = $1`, [s.ctid]);
      return {};
    },
  ],
  ['GET /organizations/:ctid/issuers', 'member'],
  ['GET /events', 'member', byCtid],
  ['GET /events', 'operator'],

  ['GET /organizations/:ctid/members', 'member'],
  [
    'PATCH /organizations/:ctid/members/:personId',
    'admin',
    async (s) => ({ params: { personId: await s.colleague() }, body: { role: 'admin' } }),
  ],
  [
    'DELETE /organizations/:ctid/members/:personId',
    'admin',
    async (s) => ({ params: { personId: await s.colleague() } }),
  ],
  ['POST /organizations/:ctid/invitations', 'admin'],
  ['GET /organizations/:ctid/invitations', 'admin'],
  ['DELETE /organizations/:ctid/invitations/:id', 'admin', withId(async (s) => (await s.invitation()).id)],
  ['POST /invitations/accept', 'person', async (s) => ({ body: { token: await s.invitationElsewhere() } })],

  ['GET /dids/resolve', 'signed-in', (s) => ({ query: { did: s.unproven().did } })],
  ['POST /challenges', 'member', (s) => ({ body: newDid(s) })],
  ['POST /proofs', 'member', async (s) => ({ body: { jwt: (await s.signed()).jwt } })],
  ['POST /issuers', 'member', async (s) => ({ body: { ctid: s.ctid, did: await s.proven() } })],
  ['GET /organizations/:ctid/registrations', 'member'],
  [
    'DELETE /organizations/:ctid/registrations/:did',
    'member',
    async (s) => ({ params: { did: (await s.signed()).did } }),
  ],
  ['POST /organizations/:ctid/signing-links', 'member-in-person', (s) => ({ body: { did: s.unproven().did } })],
  ['GET /organizations/:ctid/signing-links', 'member'],
  ['DELETE /organizations/:ctid/signing-links/:id', 'member', withId((s) => s.signingLink())],
  ['POST /batches/checks', 'member', (s) => batch(newDid(s))],
  ['POST /batches/challenges', 'member', (s) => batch(newDid(s))],
  ['POST /batches/proofs', 'member', async (s) => batch({ jwt: (await s.signed()).jwt })],
  ['POST /batches/issuers', 'member', async (s) => batch({ ctid: s.ctid, did: await s.proven() })],
  ['POST /batches/issuer-updates', 'member', async (s) => batch({ did: await s.issuer(), validFrom: '2026-01-01' })],

  ['PATCH /issuers/:did', 'member', onIssuer({ validFrom: '2026-01-01' })],
  ['POST /issuers/:did/revoke', 'member', onIssuer({ reason: 'retired' })],
  [
    'POST /issuers/:did/remove-key',
    'member',
    async (s) => {
      const { did, keys } = s.hosted();
      await s.world.prove(s.ctid, did, keys.one);
      await s.issuer({ did, key: keys.two });
      return { params: { did }, body: { verificationMethod: `${did}#one`, reason: 'retired' } };
    },
  ],
  ['POST /issuers/:did/suspend', 'operator', onIssuer({ reason: 'policy' })],
  [
    'POST /issuers/:did/reinstate',
    'operator',
    async (s) => {
      const did = await s.issuer();
      await s.call('POST', `issuers/${encodeURIComponent(did)}/suspend`, { reason: 'policy' });
      return { params: { did } };
    },
  ],

  ['POST /webhooks', 'automation', (s) => ({ body: { ctid: s.ctid, url: s.webhookUrl } })],
  ['GET /webhooks', 'automation', byCtid],
  ['DELETE /webhooks/:id', 'automation', withId((s) => s.webhook())],
  ['POST /webhooks/:id/enable', 'automation', withId((s) => s.webhook())],
  ['POST /webhooks/:id/test', 'automation', withId((s) => s.webhook())],
  ['GET /webhooks/:id/deliveries', 'automation', withId((s) => s.webhook())],
  ['POST /webhooks/:id/deliveries/:deliveryId/redeliver', 'automation', async (s) => ({ params: await s.delivery() })],
  ['POST /webhooks', 'operator', (s) => ({ body: { url: s.webhookUrl } })],
  ['GET /registration-actions', 'operator'],
  ['POST /registration-actions/retry', 'operator'],
  [
    'POST /registration-actions/:id/retry',
    'operator',
    withId(async (s) => {
      await s.issuer();
      return (await s.call('GET', 'registration-actions')).items[0].id;
    }),
  ],

  ['POST /anchor/rotate-key', 'operator'],
  ['GET /peers', 'operator'],
  ['POST /peers', 'operator', () => ({ body: { entityId: 'did:web:one.example' } })],
  [
    'DELETE /peers/:id',
    'operator',
    withId(async (s) => (await s.call('POST', 'peers', { entityId: `did:web:${crypto.randomUUID()}.example` })).id),
  ],
];

const OFFICIAL_API: Row[] = [
  ['GET /isUserAMember/:sub', 'signed-in', (s) => ({ params: { sub: s.bystander.id }, ...byCtid(s) })],
  ['GET /getRegistryResource', 'signed-in', byCtid],
  ['GET /getOrganizationIIRDetail', 'member', byCtid],
  ['GET /validateDidKey', 'signed-in', (s) => ({ query: { did: s.unproven().did } })],
  ['GET /validateDidWeb', 'signed-in', (s) => ({ query: { did: s.hosted().did } })],
  [
    'POST /createChallenges',
    'member',
    (s) => ({ body: { Ctid: s.ctid, VerificationMethodIds: [s.unproven().method] } }),
  ],
  ['POST /validateJwt', 'member', (s) => s.signed().then(({ id, jwt }) => ({ body: { ChallengeId: id, Jwt: jwt } }))],
  [
    'POST /saveChallengeToken',
    'member',
    (s) => s.signed().then(({ id, jwt }) => ({ body: { Ctid: s.ctid, ChallengeId: id, Token: jwt } })),
  ],
  ['POST /submitToIIR', 'member', async (s) => ({ body: { CTID: s.ctid, DID: await s.proven() } })],
];

const under = (prefix: string, rows: Row[]) =>
  rows.map(([route, ...rest]): Row => [route.replace(' ', ` ${prefix}`), ...rest]);

export const PROTECTED_ROUTES = [
  ...under('/api/v1', REGISTRY_API),
  ...under('/iir-api', OFFICIAL_API),
  ...under('/api/iir', OFFICIAL_API),
  ['GET /metrics', 'operator'] as Row,
].map(([route, audience, request = (): Request => ({})]) => ({ route, audience, request }));

export const PUBLIC_ROUTES = [
  'GET /.well-known/did.json',
  'GET /api/v1/anchor',
  'GET /api/v1/issuer-counts',
  'GET /api/v1/issuers',
  'GET /api/v1/issuers/:did',
  'GET /api/v1/issuers/:did/history',
  'GET /api/v1/issuers/:did/logo',
  'GET /api/v1/sign-in',
  'GET /healthz',
  'GET /log',
  'GET /log/:id/checkpoint',
  'GET /log/:id/tile/*',
  'GET /log/changes',
  'GET /log/proof',
  'GET /log/status',
  'GET /oidfed/.well-known/openid-federation',
  'GET /oidfed/federation_extended_list',
  'GET /oidfed/federation_fetch',
  'GET /oidfed/federation_historical_keys',
  'GET /oidfed/federation_list',
  'GET /oidfed/federation_subordinate_events',
  'GET /oidfed/federation_trust_mark',
  'GET /oidfed/federation_trust_marked_list',
  'GET /oidfed/issuer_record',
  'GET /oidfed/snapshot',
  'GET /readyz',
  'POST /api/v1/signing-links/complete',
  'POST /api/v1/signing-links/open',
  'POST /oidfed/federation_trust_mark_status',
  'POST /trqp/authorization',
  'POST /trqp/recognition',
];

/** Public too, but no part of the API, and so not in OpenAPI. */
export const PAGES = {
  'the built-in provider': /^(GET|POST) \/realms\//,
  "the registry's policy": /^GET \/policy$/,
  'Swagger UI': /^GET \/swagger\b/,
  'the signers': /^GET \/(sign|downloads\/(ce\.mjs|sign-challenge\.py|sign\.html))$/,
  "the portal's files": /^GET \/(assets\/.+|[\w-]+\.(css|svg|ico|png|txt))$/,
  "the portal's pages":
    /^GET \/((issuers|organizations|operator|verify|register|account|invitation|signed-in|hand-over|confirm-address|transparency)(\/\*)?)?$/,
};
