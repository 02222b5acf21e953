import { z } from 'zod';
import { nameField, omittable, timestamp } from '../../platform/http/fields.js';
import type { Peer } from './peer.entity.js';

const isAuthorityId = (text: string): boolean =>
  /^[\x21-\x7e]+$/.test(text) &&
  (/^did:[a-z0-9]+:[\w.%:-]+$/.test(text) || (/^https?:\/\/[^/]/.test(text) && URL.canParse(text)));

export const peerBody = z.object({
  entityId: z
    .string()
    .trim()
    .max(2048)
    .refine(isAuthorityId, "is neither a DID nor a URL. Give the other registry's entity id or DID")
    .describe('Compared letter for letter with the `entity_id` of a recognition query.')
    .meta({ example: 'https://other-registry.example/oidfed' }),
  name: omittable(nameField),
});
export type PeerBody = z.output<typeof peerBody>;

export const peerSchema = z
  .object({ id: z.uuid(), entityId: z.string(), name: z.string().optional(), addedAt: timestamp })
  .meta({ id: 'Peer' });
export type PeerView = z.infer<typeof peerSchema>;

export function toPeer({ id, entityId, name, addedAt }: Peer): PeerView {
  return { id, entityId, name: name ?? undefined, addedAt: addedAt.toISOString() };
}
