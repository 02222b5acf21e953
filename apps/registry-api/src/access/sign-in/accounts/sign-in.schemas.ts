import { z } from 'zod';
import { omittable, timestamp } from '../../../platform/http/fields.js';
import { newPasswordField, signUpSchema } from './account-fields.js';

export const signInOptionsSchema = z
  .object({
    issuer: z.string().describe('The OpenID Connect issuer. Its discovery document names the endpoints.'),
    clientId: z.string().describe("The portal's client: code flow with PKCE."),
    cliClientId: z.string().describe('The client of `ce`: device flow.'),
    builtIn: z.boolean().describe('Whether the registry keeps the passwords itself.'),
    audience: z.string().optional().describe('The `aud` that access tokens must have.'),
    mail: z.boolean().describe('Whether the registry sends mail.'),
    contact: z.string().optional().describe('An e-mail address or a URL at which to reach an operator.'),
  })
  .meta({ id: 'SignInOptions' });
export type SignInOptions = z.infer<typeof signInOptionsSchema>;

export const passwordChange = z.object({
  currentPassword: z.string().meta({ format: 'password' }),
  newPassword: newPasswordField,
});
export type PasswordChange = z.output<typeof passwordChange>;

export const profileChange = z.object({
  name: omittable(signUpSchema.shape.name),
  email: omittable(signUpSchema.shape.email),
  currentPassword: omittable(z.string().meta({ format: 'password' })).describe('Required with `email`.'),
  notices: omittable(z.boolean()).describe('Whether to get mail about decisions and changes.'),
});
export type ProfileChange = z.output<typeof profileChange>;

export const resetLinkSchema = z.object({
  link: z.string().describe('Shown this once. Whoever has it can set the password.'),
  expiresAt: timestamp,
});
export type ResetLink = z.infer<typeof resetLinkSchema>;
