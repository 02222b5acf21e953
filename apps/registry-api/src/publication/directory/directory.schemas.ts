import { z } from 'zod';
import { ctidField } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';

export const directoryQuery = pageQuery.extend({
  q: z.string().trim().max(4096).optional().describe('Words of a name or domain, or the start of a DID or CTID.'),
  ctid: z.preprocess((ctid) => (ctid === '' ? undefined : ctid), ctidField.optional()).optional(),
});
export type DirectoryQuery = z.output<typeof directoryQuery>;

export const countsQuery = directoryQuery.pick({ q: true });
export type CountsQuery = z.output<typeof countsQuery>;

export const countsSchema = z.object({ issuers: z.int(), organizations: z.int() }).meta({ id: 'IssuerCounts' });
export type Counts = z.infer<typeof countsSchema>;
