import { z } from 'zod';
import { timestamp } from '../../../platform/http/fields.js';
import { LOG_ENDINGS } from '../store/logs.js';

const url = z.string().meta({ example: 'https://registry.example/log/5f3a9c0d1e2b4a67' });
const vkey = z.string().describe('A verifier key, as in C2SP signed-note.');

export const logListSchema = z.object({ logs: z.array(z.object({ url, vkey })).describe('The present log last.') });
export type LogList = z.infer<typeof logListSchema>;

export const logStatusSchema = z
  .object({
    logs: z.array(
      z.object({
        url,
        vkey,
        size: z.int(),
        openedAt: timestamp,
        signedAt: timestamp.describe('When its checkpoint was signed.'),
        filling: z.boolean().describe('Whether it has yet to take in some of what the registry held when it began.'),
        ending: z.enum(LOG_ENDINGS).optional().describe('Why it was closed.'),
      }),
    ),
    witnesses: z.array(
      z.object({
        name: z.string(),
        vkey,
        size: z.int().describe('How much of the present log it has cosigned.'),
        cosignedAt: timestamp.optional(),
        disagrees: z.boolean().describe('Whether it has seen a larger tree, or another.'),
      }),
    ),
  })
  .meta({ id: 'LogStatus' });
export type LogStatus = z.infer<typeof logStatusSchema>;

export const logProofSchema = z.object({
  entry: z.string().describe('In base64.'),
  proof: z.string().describe('As in C2SP tlog-proof.'),
});
export type LogProof = z.infer<typeof logProofSchema>;

export const logChangesSchema = z.object({
  items: z.array(z.object({ event: z.string().describe("Its id in the issuer's history."), url, index: z.int() })),
});
export type LogChanges = z.infer<typeof logChangesSchema>;
