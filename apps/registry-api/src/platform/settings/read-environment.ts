import envPaths from 'env-paths';
import type { z } from 'zod';
import { CommandError } from '../operations/command-error.js';
import type { Settings } from './settings.js';
import { variables } from './variables.js';

/** The settings as the environment gives them. The data folder supplies the database and secrets that it leaves out. */
export type Environment = Omit<Settings, 'databaseUrl' | 'secret'> & {
  databaseUrl?: string;
  secret?: string;
  dataDir: string;
};

type Variables = z.output<typeof variables>;

const NEEDS: [given: keyof Variables, needed: keyof Variables][] = [
  ['DATABASE_URL', 'IIR_SECRET'],
  ['IIR_OIDC_ISSUER', 'IIR_OIDC_CLIENT_ID'],
  ['IIR_OIDC_CLIENT_ID', 'IIR_OIDC_ISSUER'],
  ['IIR_OIDC_AUDIENCE', 'IIR_OIDC_ISSUER'],
  ['IIR_ASSISTANT_URL', 'IIR_ASSISTANT_API_KEY'],
  ['IIR_ASSISTANT_API_KEY', 'IIR_ASSISTANT_URL'],
  ['IIR_SMTP_URL', 'IIR_MAIL_FROM'],
];

export function readEnvironment(env: NodeJS.ProcessEnv): Environment {
  const given = checkVariables(env);
  const { IIR_OIDC_ISSUER: issuer, IIR_OIDC_CLIENT_ID: clientId, IIR_OIDC_AUDIENCE: audience } = given;
  const { IIR_ASSISTANT_URL: url, IIR_ASSISTANT_API_KEY: apiKey } = given;
  const { IIR_SMTP_URL: smtpUrl, IIR_MAIL_FROM: from } = given;
  return {
    port: given.PORT,
    host: given.HOST,
    publicUrl: given.IIR_PUBLIC_URL ?? new URL(`http://localhost:${given.PORT}`).origin,
    databaseUrl: given.DATABASE_URL,
    dataDir: given.IIR_DATA_DIR ?? envPaths('issuer-identity-registry', { suffix: '' }).data,
    secret: given.IIR_SECRET,
    adminToken: given.IIR_ADMIN_TOKEN,
    credentialRegistry: { url: given.IIR_CREDENTIAL_REGISTRY_URL, apiKey: given.IIR_CREDENTIAL_REGISTRY_API_KEY },
    search: { url: given.IIR_SEARCH_URL, apiKey: given.IIR_SEARCH_API_KEY },
    organizationsDir: given.IIR_ORGANIZATIONS_DIR,
    challengeTtlSeconds: given.IIR_CHALLENGE_TTL_SECONDS,
    allowPrivateHosts: given.IIR_ALLOW_PRIVATE_HOSTS,
    anchor: {
      name: given.IIR_ANCHOR_NAME,
      ctid: given.IIR_ANCHOR_CTID,
      homepage: given.IIR_ANCHOR_HOMEPAGE,
      logoUrl: given.IIR_ANCHOR_LOGO_URL,
      policyUrl: given.IIR_POLICY_URL,
    },
    oidc: issuer && clientId ? { issuer, clientId, audience } : undefined,
    assistant: url && apiKey ? { url, apiKey } : undefined,
    mail: smtpUrl && from ? { smtpUrl, from } : undefined,
    contact: given.IIR_CONTACT,
    monitorIntervalSeconds: given.IIR_MONITOR_INTERVAL_SECONDS,
    rateLimit: given.IIR_RATE_LIMIT,
    trustedProxies: given.IIR_TRUSTED_PROXIES,
    workers: given.IIR_WORKERS,
    logWitnesses: given.IIR_LOG_WITNESSES,
    maxStaleSeconds: given.IIR_MAX_STALE_SECONDS,
    answerStoreMegabytes: given.IIR_ANSWER_STORE_MB,
  };
}

/** Messages never repeat a value, since several are secret. */
function checkVariables(env: NodeJS.ProcessEnv): Variables {
  // Compose files and shell scripts pass a variable that is not set as an empty one.
  const entries = Object.keys(variables.shape).map((name) => [name, env[name]?.trim() || undefined]);
  const { data, error } = variables.safeParse(Object.fromEntries(entries));
  if (error) throw new CommandError(error.issues.map(({ path, message }) => `${path.join()} ${message}.`).join(' '));
  const unmet = NEEDS.find(([given, needed]) => data[given] !== undefined && data[needed] === undefined);
  if (unmet) throw new CommandError(`${unmet[1]} must be set when ${unmet[0]} is.`);
  return data;
}
