import type { AnchorFacts } from '@app/federation';
import type { Settings } from '../platform/settings/settings.js';

/** Who runs this registry. */
export type AnchorIdentity = Omit<AnchorFacts, 'keys' | 'successions'>;

export function identityOf({ publicUrl, anchor }: Settings, generatedCtid: string): AnchorIdentity {
  return {
    entityId: `${publicUrl}/oidfed`,
    did: `did:web:${encodeURIComponent(new URL(publicUrl).host)}`,
    ctid: anchor.ctid ?? generatedCtid,
    name: anchor.name ?? 'Local Issuer Identity Registry',
    homepage: anchor.homepage ?? publicUrl,
    logoUrl: anchor.logoUrl,
    policyUrl: anchor.policyUrl ?? `${publicUrl}/policy`,
  };
}
