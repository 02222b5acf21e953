import { z } from 'zod';
import { ctidField, nameField, timestamp } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';
import type { ApiToken } from './api-token.entity.js';

export const tokenBody = z.object({
  name: nameField.meta({ example: 'Nightly upload' }),
  ctids: z.array(ctidField).min(1).max(10_000).describe('The caller must be an admin of each.'),
});
export type TokenBody = z.output<typeof tokenBody>;

export const tokensQuery = pageQuery.extend({ ctid: ctidField.optional() });
export type TokensQuery = z.output<typeof tokensQuery>;

export const tokenSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    ctids: z.array(z.string()).describe('Those of its organizations that the caller administers.'),
    createdBy: z.string().optional(),
    createdAt: timestamp,
    lastUsedAt: timestamp.optional(),
  })
  .meta({ id: 'ApiToken' });
export type TokenView = z.infer<typeof tokenSchema>;

export const newTokenSchema = z.object({ ...tokenSchema.shape, token: z.string().describe('Shown this once.') });
export type NewToken = z.infer<typeof newTokenSchema>;

export function toToken({ id, name, ctids, maker, createdAt, lastUsedAt }: ApiToken): TokenView {
  return {
    id,
    name,
    ctids,
    createdBy: maker?.name,
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString(),
  };
}
