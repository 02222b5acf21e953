import { z } from 'zod';
import { publicEventSchema } from '../../platform/events/events.schemas.js';
import { REASONS } from '../../platform/events/justification.js';
import { timestamp } from '../../platform/http/fields.js';
import { ISSUER_STATUSES } from './entities.js';
import { jwkSchema } from './issuers.schemas.js';

export const issuerSummarySchema = z
  .object({
    did: z.string().meta({ example: 'did:web:college.example' }),
    ctid: z.string().meta({ example: 'ce-0a1b2c3d-0000-4000-8000-000000000001' }),
    status: z.enum(ISSUER_STATUSES).describe('Only `active` is served. `unproven`: no proven key is left.'),
    reason: z.enum(REASONS).optional().describe('Why it was revoked or suspended.'),
    suspendedWith: z.enum(['did', 'organization']).optional().describe('What an operator must reinstate.'),
    name: z.string().meta({ example: 'Example College' }),
    legalName: z.string().meta({ example: 'Example College, Inc.' }),
    homepage: z.string().optional(),
    image: z.string().optional().describe("The record's image URL."),
    logoUrl: z.string().optional().describe('The path of the uploaded logo on this server, else `image`.'),
    registryUri: z.string(),
    validFrom: z.string().optional().meta({ example: '2026-05-31' }),
    validUntil: z.string().optional().meta({ example: '2030-05-31' }),
    registeredAt: timestamp,
    updatedAt: timestamp,
    warnings: z.array(z.object({ code: z.string(), detail: z.string(), raisedAt: timestamp })),
  })
  .meta({ id: 'IssuerSummary' });
export type IssuerSummary = z.infer<typeof issuerSummarySchema>;

const key = { verificationMethod: z.string(), publicKeyJwk: jwkSchema, thumbprint: z.string(), addedAt: timestamp };

export const issuerSchema = z
  .object({
    ...issuerSummarySchema.shape,
    logo: z.string().optional().describe('The uploaded logo, as a data URI.'),
    verificationMethods: z.array(z.string()).describe('The ids of `keys`.'),
    keys: z.array(z.object(key)),
    retiredKeys: z.array(z.object({ ...key, retiredAt: timestamp, reason: z.enum(REASONS) })),
    earlierKeys: z
      .array(z.object({ ...key, ctid: z.string(), retiredAt: timestamp, reason: z.enum(REASONS) }))
      .describe('Those of organizations that held the DID before.'),
    proofs: z
      .array(
        z.object({ verificationMethod: z.string(), publicKeyJwk: jwkSchema, jwt: z.string(), provenAt: timestamp }),
      )
      .describe('The evidence for `keys`, then for `retiredKeys` and `earlierKeys`.'),
    history: z.array(publicEventSchema).describe('The latest 1,000 events, oldest first.'),
    historyCursor: z
      .string()
      .optional()
      .describe('When there are older events: the `cursor` for `/issuers/{did}/history`.'),
  })
  .meta({ id: 'Issuer' });
export type IssuerDetails = z.infer<typeof issuerSchema>;
