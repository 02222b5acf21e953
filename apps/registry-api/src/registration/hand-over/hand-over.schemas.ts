import { z } from 'zod';
import { idField } from '../../access/callers/access.schemas.js';
import { didField, timestamp } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';
import { methodId } from '../issuers/issuers.schemas.js';
import {
  challengesSchema,
  issuerRequest,
  proofRequest,
  registeredSchema,
  resolutionSchema,
} from '../proving/proving.schemas.js';
import { LINK_KINDS, type SigningLink } from './signing-link.entity.js';

export const linkRequest = issuerRequest.omit({ ctid: true });
export type LinkRequest = z.output<typeof linkRequest>;

export const linksQuery = pageQuery.extend({ did: didField.optional() });
export type LinksQuery = z.output<typeof linksQuery>;

const termsSchema = z.object({
  did: z.string().meta({ example: 'did:web:college.example' }),
  kind: z.enum(LINK_KINDS).describe('What the proof will do: register the DID, restore it, or add keys to it.'),
  validFrom: z.string().optional(),
  validUntil: z.string().optional(),
  makerName: z.string().describe('As the person gave it.'),
  expiresAt: timestamp,
});

export const linkSchema = z
  .object({
    id: idField,
    ...termsSchema.shape,
    status: z.enum(['open', 'completed', 'expired']),
    createdAt: timestamp,
    completedAt: timestamp.optional(),
  })
  .meta({ id: 'SigningLink' });
export type LinkView = z.infer<typeof linkSchema>;

export const newLinkSchema = z.object({
  ...linkSchema.shape,
  link: z.string().meta({ description: 'Shown only now.', example: 'https://registry.example/hand-over#…' }),
});
export type NewLink = z.infer<typeof newLinkSchema>;

export const openRequest = z.object({
  token: z.string().trim().min(1).max(200).describe('What follows # in the link.'),
});
export type OpenRequest = z.output<typeof openRequest>;

export const openedSchema = z
  .object({
    ...resolutionSchema.shape,
    ...termsSchema.shape,
    logo: z.string().optional(),
    organization: z.object({
      ctid: z.string(),
      name: z.string(),
      legalName: z.string(),
      homepage: z.string().optional(),
    }),
    challenges: challengesSchema.shape.challenges.describe('One for each usable method that is not registered yet.'),
  })
  .meta({ id: 'OpenedSigningLink' });
export type Opened = z.infer<typeof openedSchema>;

export const completionRequest = openRequest.extend({
  jwts: z.array(proofRequest.shape.jwt).min(1).max(100).describe('Send every proof at once: the link then ends.'),
});
export type CompletionRequest = z.output<typeof completionRequest>;

export const completionSchema = registeredSchema.extend({
  verificationMethods: z.array(methodId).describe('All that are now published for the DID.'),
});
export type Completion = z.infer<typeof completionSchema>;

export function toTerms(link: SigningLink): z.infer<typeof termsSchema> {
  return {
    did: link.did,
    kind: link.kind,
    validFrom: link.validFrom ?? undefined,
    validUntil: link.validUntil ?? undefined,
    makerName: link.maker.name,
    expiresAt: link.expiresAt.toISOString(),
  };
}

/** For a link that is listed: one that is completed, or has not ended. */
export function toLink(link: SigningLink): LinkView {
  return {
    id: link.id,
    ...toTerms(link),
    status: link.ending ? 'completed' : link.expiresAt > new Date() ? 'open' : 'expired',
    createdAt: link.createdAt.toISOString(),
    completedAt: link.endedAt?.toISOString(),
  };
}
