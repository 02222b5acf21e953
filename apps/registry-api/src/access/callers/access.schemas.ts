import { z } from 'zod';

export const idField = z.guid().toLowerCase().meta({ example: '0198c0de-7a3b-7c11-9d42-5f6e7a8b9c0d' });

/** The sort key of a list that is ordered by its time-based ids. */
export const idKey = z.tuple([z.guid()]);

export const roleField = z
  .enum(['admin', 'member'])
  .describe('A member registers DIDs. An admin also manages members and tokens.');

export const linkBody = z.object({
  token: z.string().trim().min(1).max(2048).describe('What follows `#` in the link.'),
});
export type LinkBody = z.output<typeof linkBody>;
