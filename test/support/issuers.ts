import { randomUUID } from 'node:crypto';
import { didKeyOf, generateKey, type PrivateKey, signProof } from '@app/did';
import { organizationRecord, startCredentialRegistry } from '../stand-ins/credential-registry.js';
import { callApi, succeeded } from './api.js';
import { type RegistryOptions, startRegistry } from './registry.js';

export const newCtid = () => `ce-${randomUUID()}`;
export const newKey = () => generateKey().privateKey;

/** A did:web document with each key under its name. */
export function documentWith(did: string, keys: Record<string, PrivateKey>) {
  const verificationMethod = Object.entries(keys).map(([name, { publicKeyJwk }]) => ({
    id: `${did}#${name}`,
    type: 'JsonWebKey2020',
    controller: did,
    publicKeyJwk,
  }));
  return { id: did, verificationMethod, assertionMethod: verificationMethod.map(({ id }) => id) };
}

interface Registration {
  ctid?: string;
  /** Default: the key's did:key. */
  did?: string;
  key?: PrivateKey;
  token?: string;
  validFrom?: string;
  validUntil?: string;
  logo?: string;
  restore?: boolean;
}

export type World = Awaited<ReturnType<typeof startWorld>>;

/** A registry beside a Credential Registry, with the steps that most tests begin with. */
export async function startWorld(options: RegistryOptions = {}) {
  const credentialRegistry = await startCredentialRegistry();
  const registry = await startRegistry({
    ...options,
    env: { IIR_CREDENTIAL_REGISTRY_URL: credentialRegistry.url, ...options.env },
  }).catch(async (error) => {
    await credentialRegistry.close();
    throw error;
  });

  /** As the operator, unless a token is given. No test expects a 500, so one fails with the server's log. */
  async function api(method: string, path: string, body?: unknown, token: string | null = registry.adminToken) {
    const answer = await callApi(registry.url, method, path, body, token);
    if (answer.status === 500) throw new Error(`${method} ${path} gave 500:\n${registry.output().slice(-3000)}`);
    return answer;
  }

  /** Puts a record in the Credential Registry, and onboards nothing. */
  function addRecord({ ctid = newCtid(), name = 'Example College', record = {} } = {}) {
    credentialRegistry.serve(ctid, organizationRecord(ctid, name, record));
    return ctid;
  }

  async function addOrganization({
    name = 'Example College',
    legalName = `${name}, Inc.`,
    ...rest
  }: { name?: string; legalName?: string; ctid?: string; record?: object } = {}) {
    const ctid = addRecord({ name, ...rest });
    succeeded(await api('POST', 'organizations', { ctid, legalName }));
    return ctid;
  }

  /** The challenge of the first method that holds this key. */
  async function challengeFor(ctid: string, did: string, key: PrivateKey, token?: string) {
    const { verificationMethods } = succeeded(
      await api('GET', `dids/resolve?did=${encodeURIComponent(did)}`, undefined, token),
    );
    const { id } = verificationMethods.find(({ thumbprint }: PrivateKey) => thumbprint === key.thumbprint);
    return succeeded(await api('POST', 'challenges', { ctid, did, verificationMethods: [id] }, token)).challenges[0];
  }

  async function prove(ctid: string, did: string, key: PrivateKey, token?: string) {
    const jwt = signProof(await challengeFor(ctid, did, key, token), key);
    succeeded(await api('POST', 'proofs', { jwt }, token));
    return jwt;
  }

  async function register({ key = newKey(), did = didKeyOf(key.publicKeyJwk), token, ...rest }: Registration = {}) {
    const ctid = rest.ctid ?? (await addOrganization());
    const jwt = await prove(ctid, did, key, token);
    const issuer = succeeded(await api('POST', 'issuers', { ...rest, ctid, did }, token));
    return { ctid, did, key, jwt, issuer };
  }

  async function stop() {
    await registry.stop();
    await credentialRegistry.close();
  }

  return {
    registry,
    url: registry.url,
    credentialRegistry,
    api,
    addRecord,
    addOrganization,
    challengeFor,
    prove,
    register,
    stop,
  };
}
