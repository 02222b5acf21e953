import { z } from 'zod';
import { ctidField, dateField, didField, noteField, omittable } from '../http/fields.js';
import { pageQuery } from '../http/page.js';
import { ISSUER_STATUSES, REASONS } from './entities.js';
import { readLogo } from './logo.js';

const methodId = z.string().trim().min(1).max(4096).meta({ example: 'did:web:college.example#key-1' });

const logoField = z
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

export const issuerUpdate = z
  .object({ validFrom: dateField.nullish(), validUntil: dateField.nullish(), logo: logoField.nullish() })
  .describe('`null` clears a member.');
export type IssuerUpdate = z.output<typeof issuerUpdate>;

export const issuerUpdateRow = issuerUpdate.extend({ did: didField });
export type IssuerUpdateRow = z.output<typeof issuerUpdateRow>;

export const updatedSchema = z.object({ did: z.string(), outcome: z.enum(['updated', 'unchanged']) });
export type Updated = z.infer<typeof updatedSchema>;

export const remark = z.object({ note: omittable(noteField) });
export type Remark = z.output<typeof remark>;

export const justification = remark.extend({ reason: z.enum(REASONS).describe('Public.') });
export type Justification = z.output<typeof justification>;

export const keyRemoval = justification.extend({
  verificationMethod: omittable(methodId).describe('Names the key, unless `thumbprint` does.'),
  thumbprint: omittable(z.string().trim().max(100)),
});
export type KeyRemoval = z.output<typeof keyRemoval>;

export const unfinishedQuery = pageQuery.extend({ did: didField.optional() });
export type UnfinishedQuery = z.output<typeof unfinishedQuery>;

export const unfinishedSchema = z
  .object({
    did: z.string(),
    registered: z.boolean().describe('The DID is already registered, and these challenges would add keys.'),
    challenges: z.array(z.object({ payload: challengeSchema, status: z.enum(['open', 'proven', 'expired']) })),
  })
  .meta({ id: 'UnfinishedRegistration' });
export type Unfinished = z.infer<typeof unfinishedSchema>;
