import { z } from 'zod';
import { ctidField } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';

export const directoryQuery = pageQuery.extend({
  q: z.string().trim().max(4096).optional().describe('Words of a name or domain, or the start of a DID or CTID.'),
  ctid: z.preprocess((ctid) => (ctid === '' ? undefined : ctid), ctidField.optional()).optional(),
});
export type DirectoryQuery = z.output<typeof directoryQuery>;
