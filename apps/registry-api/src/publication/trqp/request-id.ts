import type { IncomingMessage } from 'node:http';
import type { Answer } from '../answers/answer.js';

/** TRQP's examples echo the caller's X-Request-ID. */
export function withRequestId(answer: Answer, request: IncomingMessage): Answer {
  const id = request.headers['x-request-id'];
  if (typeof id !== 'string' || !/^[\x21-\x7e]{1,200}$/.test(id)) return answer;
  return { ...answer, headers: { ...answer.headers, 'x-request-id': id } };
}
