import { fields } from '../terminal/layout.js';
import { paint, type Line } from '../terminal/output.js';

export interface IssuerSummary {
  did: string;
  ctid: string;
  status: 'active' | 'revoked' | 'suspended' | 'unproven';
  reason?: string;
  name: string;
  legalName: string;
  homepage?: string;
  validFrom?: string;
  validUntil?: string;
  registeredAt: string;
  warnings: { detail: string }[];
}

interface Key {
  verificationMethod: string;
  thumbprint: string;
}

export interface IssuerEvent {
  at: string;
  type: string;
  reason?: string;
  data: Record<string, unknown>;
}

export interface Issuer extends IssuerSummary {
  /** A data URI. */
  logo?: string;
  keys: Key[];
  retiredKeys: (Key & { retiredAt: string; reason: string })[];
  earlierKeys?: Key[];
  history: IssuerEvent[];
  historyCursor?: string;
}

export function describeIssuer(issuer: Issuer): Line[] {
  return [
    ...fields({
      DID: issuer.did,
      Status: issuer.reason ? `${issuer.status} (${issuer.reason})` : issuer.status,
      Name: issuer.name,
      'Legal name': issuer.legalName,
      CTID: issuer.ctid,
      Homepage: issuer.homepage,
      'Valid from': issuer.validFrom,
      'Valid until': issuer.validUntil,
      Logo: issuer.logo && 'uploaded',
      Registered: issuer.registeredAt,
    }),
    ...section('Keys', issuer.keys.map(describeKey)),
    ...section(
      'Retired keys',
      issuer.retiredKeys.map((key) => `${describeKey(key)}, ${key.reason} at ${key.retiredAt}`),
    ),
    ...section(
      'Warnings',
      issuer.warnings.map(({ detail }) => detail),
    ),
  ];
}

function describeKey({ verificationMethod, thumbprint }: Key): string {
  return `${verificationMethod} (thumbprint ${thumbprint})`;
}

function section(heading: string, entries: string[]): Line[] {
  return entries.length > 0 ? ['', [paint('bold', heading)], ...entries.map((entry) => `  ${entry}`)] : [];
}
