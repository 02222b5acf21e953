import type { VerifierKey } from '@app/federation/log';

export interface Witness {
  url: string;
  key: VerifierKey;
}

/** The checked settings of a running server. docs/operator/settings.md names the variable behind each. */
export abstract class Settings {
  abstract readonly port: number;
  abstract readonly host: string;
  /** An origin, without a trailing slash. */
  abstract readonly publicUrl: string;
  /** Set for the embedded database too. */
  abstract readonly databaseUrl: string;
  abstract readonly secret: string;
  abstract readonly adminToken?: string;
  abstract readonly credentialRegistry: { url: string; apiKey?: string };
  abstract readonly search: { url: string; apiKey?: string };
  abstract readonly organizationsDir?: string;
  abstract readonly challengeTtlSeconds: number;
  abstract readonly allowPrivateHosts: string[];
  abstract readonly anchor: { name?: string; ctid?: string; homepage?: string; logoUrl?: string; policyUrl?: string };
  abstract readonly oidc?: { issuer: string; clientId: string; audience?: string };
  abstract readonly assistant?: { url: string; apiKey: string };
  abstract readonly mail?: { smtpUrl: string; from: string };
  /** An e-mail address or a URL. */
  abstract readonly contact?: string;
  abstract readonly monitorIntervalSeconds: number;
  /** Requests a minute for one caller; 0 is off. */
  abstract readonly rateLimit: number;
  abstract readonly trustedProxies: string[];
  abstract readonly workers: number;
  abstract readonly maxStaleSeconds: number;
  abstract readonly logWitnesses: Witness[];
  /** The disk space that one process may take for signed answers; 0 keeps none. */
  abstract readonly answerStoreMegabytes: number;
}
