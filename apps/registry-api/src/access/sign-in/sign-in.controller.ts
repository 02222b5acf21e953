import { Body, Controller, Get, Param, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { decodeJwt } from 'jose';
import { Access, CurrentCaller } from '../callers/access.js';
import { idField } from '../callers/access.schemas.js';
import { bearerTokenOf } from '../callers/bearer-token.js';
import type { Caller } from '../callers/caller.js';
import { requirePerson } from '../callers/person-caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Settings } from '../../platform/settings/settings.js';
import { PasswordChanges } from './accounts/password-changes.js';
import { builtInIssuer, CLI_CLIENT_ID, PORTAL_CLIENT_ID } from './realm/realm.js';
import {
  type PasswordChange,
  passwordChange,
  type ResetLink,
  resetLinkSchema,
  type SignInOptions,
  signInOptionsSchema,
} from './accounts/sign-in.schemas.js';
import { ResetLinks } from './accounts/reset-links.js';

@ApiTags('Sign-in')
@Controller('api/v1')
export class SignInController {
  constructor(
    private readonly settings: Settings,
    private readonly passwords: PasswordChanges,
    private readonly resetLinks: ResetLinks,
  ) {}

  @Get('sign-in')
  @Access('public')
  @Answers('Say where and how people sign in', 200, signInOptionsSchema)
  options(): SignInOptions {
    const { oidc, publicUrl, mail, contact } = this.settings;
    return {
      issuer: oidc?.issuer ?? builtInIssuer(publicUrl),
      clientId: oidc?.clientId ?? PORTAL_CLIENT_ID,
      cliClientId: CLI_CLIENT_ID,
      builtIn: !oidc,
      audience: oidc?.audience,
      mail: !!mail,
      contact,
    };
  }

  @Post('me/password')
  @Access('signed-in')
  @Answers('Change your password, and end your other sign-ins', 204)
  @Problems('invalid_request', 'forbidden', 'wrong_password', 'conflict')
  changePassword(
    @CurrentCaller() caller: Caller,
    @Body({ schema: passwordChange }) body: PasswordChange,
    @Req() request: FastifyRequest,
  ): Promise<void> {
    requirePerson(caller, 'change a password');
    const { sid } = decodeJwt<{ sid?: string }>(bearerTokenOf(request));
    return this.passwords.change(caller, body, sid);
  }

  @Post('people/:id/password-reset')
  @Access('operator')
  @Answers("Make a link that sets a person's password once, within a day", 201, resetLinkSchema)
  @Problems('invalid_request', 'not_found', 'conflict')
  makeResetLink(@CurrentCaller() caller: Caller, @Param('id', { schema: idField }) id: string): Promise<ResetLink> {
    return this.resetLinks.makeFor(caller, id);
  }
}
