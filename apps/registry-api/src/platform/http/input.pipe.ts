import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { ZodType } from 'zod';
import { batchEnvelopeOf } from './batch.js';
import { parseInput } from './input.js';

/** Applies the zod schema of `@Body({ schema })`, `@Query({ schema })` and `@Param(name, { schema })`. */
export class InputPipe implements PipeTransform {
  transform(value: unknown, { schema, data, type }: ArgumentMetadata): unknown {
    if (!(schema instanceof ZodType)) return value;
    const input = type === 'body' && data === undefined ? (value ?? {}) : value;
    return parseInput(batchEnvelopeOf(schema) ?? schema, input, data);
  }
}
