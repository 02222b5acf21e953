import type { z } from 'zod';
import type { ProblemCode } from '../problems/catalogue.js';
import { RegistryError } from '../problems/registry-error.js';

/** The handbook has a message for a fault in each of these members, on whichever route it comes. */
const FIELD_PROBLEMS = new Map<string, ProblemCode>([
  ['ctid', 'ctid_invalid'],
  ['did', 'did_invalid'],
  ['verificationMethods', 'method_not_usable'],
  ['jwt', 'proof_invalid'],
  ...['legalName', 'validFrom', 'validUntil', 'logo', 'restore', 'reason'].map(
    (field) => [field, 'issuer_invalid'] as const,
  ),
]);

/** PostgreSQL stores neither a NUL nor half of a surrogate pair. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && !/\p{Cs}/u.test(text);
}

/** Checks a caller's input against its schema. `name` is set for a single path or query parameter. */
export function parseInput<T>(schema: z.ZodType<T>, input: unknown, name?: string): T {
  const root = name ? [name] : [];
  const result = schema.safeParse(input, { error: describeIssue, reportInput: true });
  const issue = result.error?.issues[0];
  if (issue) throw refuse([...root, ...issue.path], issue.message, issue.input);
  checkStorable(result.data, root);
  return result.data as T;
}

function checkStorable(value: unknown, path: PropertyKey[]): void {
  if (typeof value === 'string' && !isStorable(value)) {
    throw refuse(path, 'holds a NUL character or broken Unicode. Remove it and send the request again', value);
  }
  if (typeof value === 'object' && value !== null && !(value instanceof Error) && path.length < 8) {
    for (const [key, member] of Object.entries(value)) checkStorable(member, [...path, key]);
  }
}

function refuse(path: PropertyKey[], complaint: string, input: unknown): RegistryError {
  const field = path.length > 0 ? String(path[0]) : undefined;
  const detail = `${path.map(String).join('.') || 'The request body'} ${complaint}.`;
  return new RegistryError(problemFor(field ?? '', input), detail, { field });
}

function problemFor(field: string, input: unknown): ProblemCode {
  const text = typeof input === 'string' ? input.trim() : undefined;
  if (field === 'ctid' && (input === undefined || input === null || text === '')) return 'ctid_required';
  if (field === 'did' && text?.startsWith('did:web:')) return 'did_web_invalid';
  return FIELD_PROBLEMS.get(field) ?? 'invalid_request';
}

function describeIssue(issue: z.core.$ZodRawIssue): string {
  const unit = issue.origin === 'string' ? ' characters' : issue.origin === 'array' ? ' items' : '';
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined
        ? `is missing. Send it as a JSON ${issue.expected}`
        : `has the wrong type. Send it as a JSON ${issue.expected}`;
    case 'too_big':
      return `is over the limit of ${issue.maximum.toLocaleString('en-US')}${unit}`;
    case 'too_small':
      return unit && issue.minimum === 1
        ? 'is empty. Give it a value'
        : `is under the minimum of ${issue.minimum}${unit}`;
    case 'invalid_value':
      return `must be one of: ${issue.values.map(String).join(', ')}`;
    case 'invalid_format':
      return `is not a valid ${issue.format === 'regex' ? 'value' : issue.format}. /swagger/index.html shows its form`;
    default:
      return 'is not valid. /swagger/index.html shows its form';
  }
}
