import { z } from 'zod';

export const searchQuery = z.object({
  q: z
    .string()
    .trim()
    .min(2)
    .max(2048)
    .meta({ description: 'Words of a name, a CTID, or an address that holds a CTID.', example: 'Example College' }),
});
export type SearchQuery = z.output<typeof searchQuery>;

export const searchResultSchema = z
  .object({
    items: z.array(
      z.object({
        ctid: z.string().meta({ example: 'ce-0a1b2c3d-0000-4000-8000-000000000001' }),
        name: z.string().meta({ example: 'Example College' }),
        homepage: z.string().nullable().meta({ example: 'https://college.example' }),
        place: z.string().optional().meta({ example: 'Springfield, Illinois' }),
        lifeCycleStatus: z.string().optional().describe("The record's, such as `active` or `ceased`."),
      }),
    ),
    more: z.boolean().describe('More records match. There is no next page: add words.'),
    notice: z.string().optional().describe('Why records may be missing: a source failed, or there is no search key.'),
    finderUrl: z.string().optional().describe('With a notice: where a person can look the CTID up.'),
  })
  .meta({ id: 'OrganizationSearch' });
export type SearchResult = z.infer<typeof searchResultSchema>;
