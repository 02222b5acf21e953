import { createHash } from 'node:crypto';
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';

/** A response as ready bytes. It belongs to no framework, so the fast lane and the controllers send the same thing. */
export interface Answer {
  status: number;
  headers: OutgoingHttpHeaders;
  body: string | Buffer;
}

export const JSON_TYPE = 'application/json';

const CACHEABLE = 'public, max-age=60, must-revalidate';

export function cacheable(type: string, body: Answer['body'], etag = etagOf(body)): Answer {
  return {
    status: 200,
    headers: {
      'content-type': type,
      'content-length': Buffer.byteLength(body),
      'cache-control': CACHEABLE,
      etag,
      'access-control-allow-origin': '*',
    },
    body,
  };
}

/** The signature differs for every JWT, so its tail is a strong tag that costs nothing. */
export function cacheableJwt(type: string, jwt: string): Answer {
  return cacheable(type, jwt, `"${jwt.slice(-22)}"`);
}

export function uncacheable(status: number, type: string, body: string): Answer {
  return {
    status,
    headers: {
      'content-type': type,
      'content-length': Buffer.byteLength(body),
      'cache-control': 'no-store',
      'access-control-allow-origin': '*',
    },
    body,
  };
}

/** OpenID Federation 1.0, section 8.9. A cache may keep this "no" for as long as a "yes". */
export function notFound(description: string, error = 'not_found'): Answer {
  return { ...cacheable(JSON_TYPE, JSON.stringify({ error, error_description: description })), status: 404 };
}

export function etagOf(body: Answer['body']): string {
  return `"${createHash('sha256').update(body).digest('base64url').slice(0, 22)}"`;
}

/** RFC 9110, section 13.1.2: 304 when the caller already holds this answer. Tags are compared weakly. */
export function unlessHeld(answer: Answer, request: IncomingMessage): Answer {
  const held = request.headers['if-none-match'];
  const { etag } = answer.headers;
  if (held === undefined || etag === undefined || answer.status !== 200) return answer;
  if (held !== '*' && !held.includes(etag.replace(/^W\//, ''))) return answer;
  const headers = Object.entries(answer.headers).filter(([name]) => !name.startsWith('content-'));
  return { status: 304, headers: Object.fromEntries(headers), body: '' };
}

export function replyWith(reply: FastifyReply, answer: Answer): void {
  const { status, headers, body } = unlessHeld(answer, reply.request.raw);
  // Fastify would add a charset to the type of a string, which OpenID Federation 1.0, section 15, does not allow.
  const bytes = typeof body === 'string' ? Buffer.from(body) : body;
  void reply
    .status(status)
    .headers(headers)
    .send(status === 304 ? undefined : bytes);
}

/** A public answer that a cache may keep, but must ask about each time: people expect to see their change at once. */
export function sendRevalidated(reply: FastifyReply, body: Answer['body'], type = `${JSON_TYPE}; charset=utf-8`): void {
  const answer = cacheable(type, body);
  replyWith(reply, {
    ...answer,
    headers: { ...answer.headers, 'cache-control': 'public, max-age=0, must-revalidate' },
  });
}
