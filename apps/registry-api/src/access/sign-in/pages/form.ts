import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { catalogue } from '../../../platform/problems/catalogue.js';
import { RegistryError } from '../../../platform/problems/registry-error.js';

const LABELS: Partial<Record<string, string>> = { name: 'name', email: 'e-mail address', password: 'password' };

/** A field of the posted form. One that is missing is empty. */
export function formValue({ body }: FastifyRequest, name: string): string {
  return (body instanceof URLSearchParams && body.get(name)) || '';
}

export function parseForm<T>(schema: z.ZodType<T>, values: object): T {
  const result = schema.safeParse(values);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = String(issue?.path[0]);
  throw new RegistryError('invalid_request', `The ${LABELS[field]} ${issue?.message}.`, { field });
}

export function sendPage(reply: FastifyReply, page: string, refusal?: RegistryError): FastifyReply {
  if (refusal) reply.status(catalogue[refusal.code].status);
  if (refusal?.retryAfterSeconds) reply.header('retry-after', refusal.retryAfterSeconds);
  return reply.type('text/html; charset=utf-8').send(page);
}
