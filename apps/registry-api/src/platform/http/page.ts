import { z } from 'zod';
import { RegistryError } from '../problems/registry-error.js';
import { isStorable } from './input.js';

export interface Page<T> {
  items: T[];
  nextCursor?: string;
}

export const pageQuery = z.object({
  cursor: z.string().max(8192).optional().describe('The `nextCursor` of the page before.'),
  limit: z.coerce.number().int().min(1).max(500).default(50),
});
export type PageQuery = z.output<typeof pageQuery>;

export function pageOf<T extends z.ZodType>(item: T): z.ZodType<Page<z.output<T>>> {
  return z.object({ items: z.array(item), nextCursor: z.string().optional() });
}

/** Makes a page from rows that were read with `LIMIT limit + 1`. The cursor holds the last item's sort key. */
export function toPage<Row, Item>(
  rows: Row[],
  limit: number,
  sortKey: (row: Row) => string[],
  toItem: (row: Row) => Item,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    items: rows.slice(0, limit).map(toItem),
    nextCursor: last === undefined ? undefined : Buffer.from(JSON.stringify(sortKey(last))).toString('base64url'),
  };
}

/** A `bigint` column in a sort key. */
export const serialKey = z.string().regex(/^\d{1,18}$/);

export function readCursor<T extends string[]>(cursor: string | undefined, sortKey: z.ZodType<T>): T | undefined {
  if (!cursor) return undefined;
  try {
    const key = sortKey.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
    if (key.every(isStorable)) return key;
  } catch {
    // Refused below.
  }
  throw new RegistryError('invalid_request', 'cursor is not one that this list gave out. Start again without it.', {
    field: 'cursor',
  });
}
