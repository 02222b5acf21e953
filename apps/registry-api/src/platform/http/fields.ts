import { isCalendarDate, parseCtid } from '@app/federation';
import { z } from 'zod';

export const ctidField = z
  .string()
  .transform((text, context) => {
    const ctid = parseCtid(text);
    if (ctid) return ctid;
    context.addIssue('is not a CTID. Copy it from the Credential Registry: "ce-" and 8-4-4-4-12 hexadecimal digits');
    return z.NEVER;
  })
  .meta({ example: 'ce-0a1b2c3d-0000-4000-8000-000000000001' });

/** Any text of a DID's length: `libs/did` says what else is wrong with it. */
export const didField = z.string().trim().min(1).max(2048).meta({ example: 'did:web:college.example' });

export const dateField = z
  .string()
  .trim()
  .refine(
    isCalendarDate,
    'is not a date that exists in the form YYYY-MM-DD. Write it without a time, such as 2026-05-31',
  )
  .meta({ format: 'date', example: '2026-05-31' });

export const nameField = z
  .string()
  .trim()
  .min(1)
  .max(500)
  .refine((text) => !/\p{Cc}/u.test(text), 'holds a control character. Write it on one line');

export const noteField = z.string().trim().max(2000).describe('Not public.');

export const timestamp = z.string().meta({ format: 'date-time', example: '2026-05-31T12:00:00.000Z' });

/** Clients that serialise every member send `null` for one that they mean to leave out. */
export function omittable<T extends z.ZodType>(field: T): z.ZodOptional<z.ZodType<z.output<T> | undefined>> {
  return field
    .nullish()
    .transform((value) => value ?? undefined)
    .optional();
}
