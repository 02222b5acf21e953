import type { EntityManager } from 'typeorm';
import type { IssuerSummary } from './issuer-view.schemas.js';

type Stored = Omit<IssuerSummary, 'logoUrl'> & { uploadedLogo: boolean };

const SUMMARIES = `
  SELECT json_strip_nulls(json_build_object(
    'did', i.did, 'ctid', i.org_ctid, 'status', i.status, 'reason', coalesce(i.revocation_reason, i.suspension_reason),
    'suspendedWith', CASE WHEN i.suspension_reason IS NOT NULL THEN 'did' WHEN i.organization_suspended THEN 'organization' END,
    'name', o.name, 'legalName', o.legal_name, 'homepage', o.homepage, 'image', o.image, 'registryUri', o.registry_uri,
    'validFrom', i.valid_from, 'validUntil', i.valid_until, 'registeredAt', i.registered_at, 'updatedAt', i.updated_at,
    'uploadedLogo', i.logo IS NOT NULL,
    'warnings', ARRAY(SELECT json_build_object('code', code, 'detail', detail, 'raisedAt', raised_at)
                      FROM warnings w WHERE w.did = i.did ORDER BY raised_at)
  )) AS summary
  FROM unnest($1::text[]) WITH ORDINALITY asked (did, place)
    JOIN issuers i ON i.did = asked.did COLLATE "C" JOIN organizations o ON o.org_ctid = i.org_ctid
  ORDER BY place`;

/** In the order asked for. */
export async function loadSummaries(manager: EntityManager, dids: string[]): Promise<IssuerSummary[]> {
  const rows = await manager.query<{ summary: Stored }[]>(SUMMARIES, [dids]);
  return rows.map(({ summary: { uploadedLogo, ...issuer } }) => ({
    ...issuer,
    logoUrl: uploadedLogo
      ? `/api/v1/issuers/${encodeURIComponent(issuer.did)}/logo?v=${Date.parse(issuer.updatedAt)}`
      : issuer.image,
    registeredAt: inUtc(issuer.registeredAt),
    updatedAt: inUtc(issuer.updatedAt),
    warnings: issuer.warnings.map((warning) => ({ ...warning, raisedAt: inUtc(warning.raisedAt) })),
  }));
}

function inUtc(time: string): string {
  return new Date(time).toISOString();
}
