import { z } from 'zod';
import { omittable, timestamp } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';
import { roleField } from '../callers/access.schemas.js';

const profile = {
  id: z.string(),
  name: z.string(),
  email: z.string().optional().describe('As the person gave it.'),
  emailConfirmed: z.boolean().optional().describe('Whether they have opened a link that was sent there.'),
  operator: z.boolean(),
  organizations: z.array(z.object({ ctid: z.string(), name: z.string(), role: roleField })),
};

export const meSchema = z
  .object({
    kind: z.enum(['person', 'api-token', 'admin-token']),
    ...profile,
    notices: z.boolean().optional().describe('Whether you get mail about decisions and changes.'),
  })
  .meta({ id: 'Me' });
export type Me = z.infer<typeof meSchema>;

export const personSchema = z
  .object({ ...profile, disabled: z.boolean(), createdAt: timestamp })
  .meta({ id: 'Person' });
export type PersonView = z.infer<typeof personSchema>;

export const peopleQuery = pageQuery.extend({
  q: z.string().trim().max(500).optional().describe('Part of a name or an e-mail address.'),
});
export type PeopleQuery = z.output<typeof peopleQuery>;

export const personChange = z.object({ operator: omittable(z.boolean()), disabled: omittable(z.boolean()) });
export type PersonChange = z.output<typeof personChange>;

export const mailedSchema = z.object({
  mailed: z.boolean().describe('False when there is nothing to confirm, or no mail can be sent to the address.'),
});
export type Mailed = z.infer<typeof mailedSchema>;
