import { createHash } from 'node:crypto';
import type { FastifyReply } from 'fastify';

/** A public answer that a cache may keep, but must ask about each time: people expect to see their change at once. */
export function sendRevalidated(
  reply: FastifyReply,
  body: string | Buffer,
  type = 'application/json; charset=utf-8',
): void {
  const etag = `"${createHash('sha256').update(body).digest('base64url')}"`;
  reply.headers({ etag, 'cache-control': 'public, max-age=0, must-revalidate' });
  if (reply.request.headers['if-none-match']?.includes(etag)) reply.status(304).send();
  else reply.type(type).send(body);
}
