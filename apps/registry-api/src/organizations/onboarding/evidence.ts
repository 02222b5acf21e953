import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { hasConfirmedAddress } from '../../access/callers/person.entity.js';
import { ADDRESS_MATCHES, matchAddress } from './address-match.js';
import { likeNames } from './like-names.js';
import type { OnboardingRequest } from './onboarding-request.entity.js';

export const evidenceSchema = z
  .object({
    addressConfirmed: z.boolean().describe('The requester has shown that they read the mail at their address.'),
    addressMatch: z.enum(ADDRESS_MATCHES).describe("Their address beside the domain of the record's website."),
    legalName: z
      .enum(['same', 'differs', 'not_in_record', 'unknown'])
      .describe("The one asked for beside the record's. `unknown` for a request that version 1.0.0 stored."),
    recordLegalName: z.string().optional(),
    likeNames: z.array(z.object({ ctid: z.string(), name: z.string() })).describe('Other onboarded organizations.'),
  })
  .meta({ id: 'Evidence' });
export type Evidence = z.infer<typeof evidenceSchema>;

/** What the registry can find out about a request. None of it proves that the requester speaks for the organization. */
export async function evidenceFor(db: EntityManager, request: OnboardingRequest): Promise<Evidence> {
  const { ctid, requester, legalName, record } = request;
  return {
    addressConfirmed: hasConfirmedAddress(requester),
    addressMatch: matchAddress(requester.email, record.homepage),
    legalName: compare(legalName, record.recordLegalName),
    recordLegalName: record.recordLegalName ?? undefined,
    likeNames: await likeNames(db, ctid, [record.name, legalName]),
  };
}

function compare(asked: string, inRecord: string | null | undefined): Evidence['legalName'] {
  if (inRecord === undefined) return 'unknown';
  if (inRecord === null) return 'not_in_record';
  return asked.normalize() === inRecord.normalize() ? 'same' : 'differs';
}
