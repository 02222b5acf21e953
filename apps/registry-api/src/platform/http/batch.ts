import { applyDecorators } from '@nestjs/common';
import { z } from 'zod';
import { type Problem, problemSchema, toProblem } from '../problems/problem.js';
import { RegistryError } from '../problems/registry-error.js';
import { attempt, type Outcome } from '../problems/outcome.js';
import { Problems } from '../problems/problems.decorator.js';
import { Answers } from './answers.decorator.js';
import { parseInput } from './input.js';

export const MAX_BATCH_BYTES = 8 * 1024 * 1024;
const MAX_BATCH_ROWS = 500;

/** Each row is valid, or is the refusal of that row alone. */
export interface Batch<Row> {
  rows: Outcome<Row>[];
  dryRun: boolean;
}

export interface BatchResults<Value> {
  results: ({ value: Value } | { problem: Problem })[];
}

const envelopes = new WeakMap<z.ZodType, z.ZodType>();

/** Swagger shows the rows' schema, while the pipe checks each row alone, so that a bad row stops no other. */
export function batchOf(row: z.ZodType, { dryRun = false } = {}): z.ZodType {
  const options = dryRun ? { dryRun: z.boolean().default(false).describe('Check the rows and change nothing.') } : {};
  const documented = z.object({ rows: z.array(row).max(MAX_BATCH_ROWS), ...options });
  const rows = z.array(z.unknown()).max(MAX_BATCH_ROWS);
  const envelope = z.object({
    rows: rows.transform((inputs) => inputs.map((input) => attempt(() => parseInput(row, input)))),
    dryRun: z
      .boolean()
      .default(false)
      .refine((asked) => dryRun || !asked, 'is not offered on this route. Use /api/v1/batches/checks'),
  });
  envelopes.set(documented, envelope);
  return documented;
}

export function batchEnvelopeOf(schema: z.ZodType): z.ZodType | undefined {
  return envelopes.get(schema);
}

export function AnswersBatch(summary: string, value: z.ZodType): MethodDecorator {
  const result = z.union([z.object({ value }), z.object({ problem: problemSchema })]);
  return applyDecorators(
    Answers(
      `${summary} (up to ${MAX_BATCH_ROWS} rows)`,
      200,
      z.object({ results: z.array(result).describe('In row order.') }),
    ),
    Problems('invalid_request', 'too_large'),
  );
}

export function toResults<Value>(outcomes: Outcome<Value>[]): BatchResults<Value> {
  return {
    results: outcomes.map((value) => (value instanceof RegistryError ? { problem: toProblem(value) } : { value })),
  };
}
