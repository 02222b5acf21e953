import { z } from 'zod';
import { noteField, omittable } from '../http/fields.js';

export const REASONS = ['retired', 'superseded', 'compromised', 'policy'] as const;
export type Reason = (typeof REASONS)[number];

export const remark = z.object({ note: omittable(noteField) });
export type Remark = z.output<typeof remark>;

export const justification = remark.extend({ reason: z.enum(REASONS).describe('Public.') });
export type Justification = z.output<typeof justification>;
