import { createHash, createPrivateKey, generateKeyPairSync, sign, type JsonWebKey } from 'node:crypto';
import {
  ENTITY_STATEMENT_TYPE,
  HISTORICAL_KEYS_TYPE,
  entityConfigurationClaims,
  historicalKeysClaims,
  issuerStatementClaims,
  signJwt,
  signKeySuccession,
  writeSnapshot,
  type AnchorFacts,
  type AnchorKey,
  type HistoricalKey,
  type IssuerFacts,
  type Signer,
} from '@app/federation';

export const ENTITY_ID = 'https://registry.example/oidfed';
export const DID = 'did:web:college.example';
export const CTID = 'ce-3f0b7c1e-52a4-4d69-9b1c-0e8a6d27f4b5';

export function newAnchorKey(): Signer & { key: AnchorKey } {
  // Exporting a generated key object as a JWK can hang Node.js 20, so the call itself asks for one.
  const asJwk = { publicKeyEncoding: { format: 'jwk' }, privateKeyEncoding: { format: 'jwk' } };
  const jwk = generateKeyPairSync('ec', { namedCurve: 'P-256', ...asJwk } as never).privateKey as unknown as JsonWebKey;
  const privateKey = createPrivateKey({ key: jwk, format: 'jwk' });
  const members = { crv: 'P-256', kty: 'EC', x: jwk.x!, y: jwk.y! } as const;
  const kid = createHash('sha256').update(JSON.stringify(members)).digest('base64url');
  return {
    kid,
    key: { kid, ...members },
    sign: (data) => sign('sha256', data, { key: privateKey, dsaEncoding: 'ieee-p1363' }),
  };
}

/** An issuer's key. The verifier never uses one, so any distinct text will do for its bytes. */
export function issuerKey(name: string, did = DID, material = name) {
  return { id: `${did}#${name}`, jwk: { kty: 'OKP', crv: 'Ed25519', x: material } };
}

export function issuerFacts(changes: Partial<IssuerFacts> = {}): IssuerFacts {
  return {
    did: DID,
    ctid: CTID,
    name: 'Example College',
    registryUri: `https://records.example/resources/${CTID}`,
    registeredAt: new Date('2020-01-02T03:04:05.678Z'),
    keys: [issuerKey('key-1', changes.did)],
    ...changes,
  };
}

type Route = 'openid-federation' | 'federation_fetch' | 'federation_historical_keys';

/** A registry in memory, with real signatures, whose every answer a test can replace. */
export class StandInAnchor {
  signer = newAnchorKey();
  keys = [this.signer.key];
  successions: string[] = [];
  history: HistoricalKey[] = [];
  answers: Partial<Record<Route, (init: RequestInit) => Response | string | Promise<Response | string>>> = {};
  requests: string[] = [];

  constructor(public issuers = [issuerFacts()]) {}

  get options() {
    return { registry: 'https://registry.example', fetch: this.fetch };
  }

  /** A planned rotation whose rollover is over: only the historical keys still tell of the old key. */
  async rotate(): Promise<void> {
    const [old, next, now] = [this.signer, newAnchorKey(), new Date()];
    const succession = await signKeySuccession({ entityId: ENTITY_ID, key: old.key, successor: next.key }, old, now);
    this.history.push({ key: old.key, createdAt: now, expiresAt: now, succession });
    this.signer = next;
    this.keys = [next.key];
  }

  configuration(changes: object = {}, signer: Signer = this.signer): Promise<string> {
    return signJwt(ENTITY_STATEMENT_TYPE, { ...entityConfigurationClaims(this.facts(), now()), ...changes }, signer);
  }

  statement(changes: object = {}, signer: Signer = this.signer, issuer = this.issuers[0]!): Promise<string> {
    return signJwt(ENTITY_STATEMENT_TYPE, { ...issuerStatementClaims(ENTITY_ID, issuer, now()), ...changes }, signer);
  }

  /** Not compressed. */
  async snapshot(): Promise<Buffer> {
    const anchor = { ...this.facts(), successions: this.history.flatMap(({ succession }) => succession ?? []) };
    const source = { anchor, pages: [this.issuers], signer: this.signer, sha256: createHash('sha256'), now: now() };
    const chunks = [];
    for await (const chunk of writeSnapshot(source)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  fetch = async (address: string, init: RequestInit): Promise<Response> => {
    this.requests.push(address);
    const url = new URL(address);
    const route = url.pathname.split('/').at(-1) as Route;
    const answer = await (this.answers[route]?.(init) ?? this.honestAnswer(route, url.searchParams.get('sub')));
    return typeof answer === 'string' ? new Response(answer) : answer;
  };

  private honestAnswer(route: Route, sub: string | null) {
    if (route === 'openid-federation') return this.configuration();
    if (route === 'federation_historical_keys') {
      return signJwt(HISTORICAL_KEYS_TYPE, historicalKeysClaims(ENTITY_ID, this.history, now()), this.signer);
    }
    const issuer = this.issuers.find(({ did, ctid }) => sub === did || sub === ctid);
    if (issuer) return this.statement({}, this.signer, issuer);
    return Response.json({ error: 'not_found', error_description: 'No such subject.' }, { status: 404 });
  }

  private facts(): AnchorFacts {
    return {
      entityId: ENTITY_ID,
      did: 'did:web:registry.example',
      ctid: 'ce-00000000-0000-4000-8000-000000000001',
      name: 'Example Registry',
      policyUrl: 'https://registry.example/policy',
      keys: this.keys,
      successions: this.successions,
    };
  }
}

function now(): Date {
  return new Date(Date.now());
}
