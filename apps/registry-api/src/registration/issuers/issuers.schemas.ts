import { z } from 'zod';
import { justification } from '../../platform/events/justification.js';
import { dateField, didField, omittable } from '../../platform/http/fields.js';
import { readLogo } from './logo.js';

export const methodId = z.string().trim().min(1).max(4096).meta({ example: 'did:web:college.example#key-1' });

export const logoField = z
  .string()
  .transform((text, context) => {
    const logo = readLogo(text);
    if ('dataUri' in logo) return logo.dataUri;
    context.addIssue(logo.complaint);
    return z.NEVER;
  })
  .meta({ description: 'A PNG, JPEG or WebP of at most 100 KiB, as base64 or as a data URI.' });

export const jwkSchema = z
  .record(z.string(), z.string())
  .meta({ example: { kty: 'OKP', crv: 'Ed25519', x: 'k0Zq3Sg1mVQ8y5c2XbJd7uYtHn4eLwR9aPfC6iOsEjA' } });

export const issuerUpdate = z
  .object({ validFrom: dateField.nullish(), validUntil: dateField.nullish(), logo: logoField.nullish() })
  .describe('`null` clears a member.');
export type IssuerUpdate = z.output<typeof issuerUpdate>;

export const issuerUpdateRow = issuerUpdate.extend({ did: didField });
export type IssuerUpdateRow = z.output<typeof issuerUpdateRow>;

export const updatedSchema = z.object({ did: z.string(), outcome: z.enum(['updated', 'unchanged']) });
export type Updated = z.infer<typeof updatedSchema>;

export const keyRemoval = justification.extend({
  verificationMethod: omittable(methodId).describe('Names the key, unless `thumbprint` does.'),
  thumbprint: omittable(z.string().trim().max(100)),
});
export type KeyRemoval = z.output<typeof keyRemoval>;
