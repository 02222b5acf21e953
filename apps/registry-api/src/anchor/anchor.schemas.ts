import { z } from 'zod';
import { omittable, timestamp } from '../platform/http/fields.js';
import type { Anchor } from './anchor.js';
import { KEY_STATUSES } from './key-ring.js';

const kid = z
  .string()
  .describe("The key's RFC 7638 thumbprint.")
  .meta({ example: 'mC1dWn0Zb3Tq8yKx5vLh2RfA7sJe9uPg4oNi6XcYt_E' });

export const anchorSchema = z
  .object({
    entityId: z.string().meta({ example: 'https://registry.example/oidfed' }),
    did: z.string().meta({ example: 'did:web:registry.example' }),
    ctid: z.string(),
    name: z.string(),
    homepage: z.string().optional(),
    logoUrl: z.string().optional(),
    policyUrl: z.string(),
    keys: z
      .array(
        z.object({
          kid,
          status: z.enum(KEY_STATUSES),
          createdAt: timestamp,
          signsFrom: timestamp,
          expiresAt: timestamp.optional().describe('When the key leaves `jwks`.'),
          compromisedAt: timestamp.optional(),
        }),
      )
      .describe('Oldest first.'),
  })
  .meta({ id: 'Anchor' });
export type AnchorView = z.infer<typeof anchorSchema>;

// Strict, because a misspelt `compromised` would leave a stolen key in service.
export const rotationBody = z.strictObject({
  compromised: omittable(z.boolean()).describe('Withdraws every earlier key at once. Verifiers must pin anew.'),
});
export type RotationBody = z.output<typeof rotationBody>;

export const rotationSchema = z.object({ kid, signsFrom: timestamp }).meta({ id: 'KeyRotation' });
export type RotationView = z.infer<typeof rotationSchema>;

export function toAnchorView({ identity, keys: ring }: Anchor, now: Date): AnchorView {
  const keys = ring.keys.map((entry) => ({
    kid: entry.key.kid,
    status: ring.statusAt(entry, now),
    createdAt: entry.createdAt.toISOString(),
    signsFrom: entry.signsFrom.toISOString(),
    expiresAt: entry.expiresAt?.toISOString(),
    compromisedAt: entry.compromisedAt?.toISOString(),
  }));
  return { ...identity, keys };
}
