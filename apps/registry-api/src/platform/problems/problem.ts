import { z } from 'zod';
import { catalogue } from './catalogue.js';
import type { RegistryError } from './registry-error.js';

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe('Stable; branch on this.'),
    detail: z.string().describe('The cause and the next step.'),
    field: z.string().optional().describe('The member of the request that is at fault.'),
  })
  .meta({ id: 'Problem' });

/** RFC 9457. */
export type Problem = z.infer<typeof problemSchema>;

export function toProblem({ code, message, field }: RegistryError): Problem {
  const { title, status } = catalogue[code];
  return { type: `/problems/${code}`, title, status, code, detail: message, field };
}

/** OpenID Federation 1.0, section 8.9. */
export function federationError({ status, detail }: Problem): { error: string; error_description: string } {
  const named: Record<number, string> = { 404: 'not_found', 503: 'temporarily_unavailable' };
  return { error: named[status] ?? (status < 500 ? 'invalid_request' : 'server_error'), error_description: detail };
}
