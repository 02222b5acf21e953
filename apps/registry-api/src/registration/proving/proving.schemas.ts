import { z } from 'zod';
import { ctidField, dateField, didField, omittable } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';
import { ISSUER_STATUSES } from '../issuers/entities.js';
import { jwkSchema, logoField, methodId } from '../issuers/issuers.schemas.js';

export const resolveQuery = z.object({ did: didField });

export const resolutionSchema = z
  .object({
    did: z.string().meta({ example: 'did:web:college.example' }),
    verificationMethods: z.array(
      z.object({
        id: methodId,
        usable: z.boolean(),
        algorithm: z.string().optional().meta({ example: 'EdDSA' }),
        publicKeyJwk: jwkSchema.optional(),
        thumbprint: z.string().optional().describe('RFC 7638.'),
        reason: z.string().optional().describe('Why it is not usable.'),
        warning: z.string().optional().describe('Why a usable key may be of little use.'),
      }),
    ),
    warnings: z.array(z.string()),
  })
  .meta({ id: 'Resolution' });

export const checkRequest = z.object({ ctid: ctidField, did: didField });
export type CheckRequest = z.output<typeof checkRequest>;

export const checkSchema = z.object({
  ...resolutionSchema.shape,
  issuer: z
    .object({
      ctid: z.string(),
      status: z.enum(ISSUER_STATUSES),
      validFrom: z.string().optional(),
      validUntil: z.string().optional(),
      verificationMethods: z.array(z.string()),
      thumbprints: z.array(z.string()),
      retiredThumbprints: z.array(z.string()).describe('Keys that were retired, which a new proof would bring back.'),
    })
    .optional()
    .describe("The DID's registration, if it has or had one, with this organization or another."),
});
export type Check = z.infer<typeof checkSchema>;

export const challengeRequest = checkRequest.extend({
  verificationMethods: omittable(z.array(methodId).max(100)).describe('Default: every usable method.'),
});
export type ChallengeRequest = z.output<typeof challengeRequest>;

const challengeSchema = z
  .object({
    challenge: z.string().meta({ example: '5f0c1f0e-6a55-4d0b-9d52-3c1f6f1a7b10' }),
    did: methodId,
    aud: z.string().meta({ example: 'https://registry.example' }),
    iat: z.int().meta({ example: 1797811200 }),
    exp: z.int().meta({ example: 1797897600 }),
    ctid: z.string().meta({ example: 'ce-0a1b2c3d-0000-4000-8000-000000000001' }),
  })
  .meta({ id: 'Challenge' });

export const challengesSchema = z.object({ challenges: z.array(challengeSchema) });

export const proofRequest = z.object({
  jwt: z.string().meta({ description: 'The signed challenge, at most 16 KiB.', example: 'eyJhbGciOiJFZERTQSIs…' }),
});

export const verifiedProofSchema = z.object({
  did: z.string().meta({ example: 'did:web:college.example' }),
  verificationMethod: methodId,
  status: z.literal('verified'),
});
export type VerifiedProof = z.infer<typeof verifiedProofSchema>;

export const issuerRequest = checkRequest.extend({
  validFrom: omittable(dateField),
  validUntil: omittable(dateField),
  logo: omittable(logoField),
  restore: omittable(z.boolean()).describe('Needed to register a DID that was revoked.'),
});
export type IssuerRequest = z.output<typeof issuerRequest>;

export const registeredSchema = z.object({ did: z.string(), outcome: z.enum(['registered', 'keys_added']) });
export type Registered = z.infer<typeof registeredSchema>;

export const unfinishedQuery = pageQuery.extend({
  did: didField.optional(),
  only: z.enum(['new', 'keys']).optional().describe('`new`: DIDs that are not registered. `keys`: those that are.'),
});
export type UnfinishedQuery = z.output<typeof unfinishedQuery>;

export const unfinishedSchema = z
  .object({
    did: z.string(),
    registered: z.boolean().describe('The DID is already registered, and these challenges would add keys.'),
    challenges: z.array(z.object({ payload: challengeSchema, status: z.enum(['open', 'proven', 'expired']) })),
  })
  .meta({ id: 'UnfinishedRegistration' });
export type Unfinished = z.infer<typeof unfinishedSchema>;
