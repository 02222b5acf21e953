import { z } from 'zod';
import { ctidField, didField } from '../../platform/http/fields.js';

/** The official client's members, in its own letter case. The services' schemas check the values. */
const optionalText = z.string().nullish();

export const ctidQuery = z.object({ ctid: ctidField });
export const didQuery = z.object({ did: didField });

export const createChallengesBody = z.object({
  Ctid: z.string(),
  VerificationMethodIds: z.union([z.string(), z.array(z.string()).min(1).max(100)]),
});
export type CreateChallengesBody = z.output<typeof createChallengesBody>;

export const validateJwtBody = z.object({ Jwt: z.string(), ChallengeId: z.string().trim() });
export type ValidateJwtBody = z.output<typeof validateJwtBody>;

export const saveTokenBody = z.object({ Ctid: ctidField, ChallengeId: z.string().trim(), Token: z.string() });
export type SaveTokenBody = z.output<typeof saveTokenBody>;

export const submitBody = z
  .object({
    CTID: z.string(),
    DID: z.string(),
    ValidFrom: optionalText,
    ValidUntil: optionalText,
    LogoBase64: optionalText,
  })
  .describe('Names and links that the client adds are ignored: they come from the Credential Registry.');
export type SubmitBody = z.output<typeof submitBody>;

export const membershipSchema = z.object({ valid: z.boolean() });

export const resourceSchema = z.object({
  ExistsInRegistry: z.boolean(),
  CTID: z.string(),
  Name: z.string().optional(),
  LegalName: z.string().optional(),
  CredentialRegistryUri: z.string().optional(),
  RegistryUri: z.string().optional(),
  SubjectWebpage: optionalText,
  Image: optionalText,
});

export const detailSchema = z.object({
  valid: z.boolean(),
  data: z.object({ CTID: z.string(), LegalName: z.string(), LogoUrl: z.string().nullable() }),
});

export const methodsSchema = z.object({
  VerificationMethodIds: z.array(z.string()),
  DidDocumentUrl: z.string().optional(),
});

export const officialChallengesSchema = z.array(
  z.object({
    Challenge: z.string(),
    Did: z.string(),
    Aud: z.string(),
    Iat: z.int(),
    Exp: z.int(),
    Ctid: z.string(),
    CreatedDate: z.string(),
  }),
);

export const validitySchema = z.object({ Valid: z.boolean() });

export const savedTokenSchema = z.object({
  ChallengeId: z.string(),
  Ctid: z.string(),
  Token: z.string(),
  IsTokenVerified: z.boolean(),
  CreatedDate: z.string(),
});

export const submittedSchema = z.object({ CTID: z.string(), DID: z.string() });

/** Builds of the official client differ in where they look. */
export const OFFICIAL_PREFIXES = ['iir-api', 'api/iir'];
