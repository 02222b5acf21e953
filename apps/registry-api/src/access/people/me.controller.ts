import { Body, Controller, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Access, CurrentCaller } from '../callers/access.js';
import { type LinkBody, linkBody } from '../callers/access.schemas.js';
import type { Caller } from '../callers/caller.js';
import { requirePerson } from '../callers/person-caller.js';
import { AddressConfirmations } from '../sign-in/accounts/address-confirmations.js';
import { Profiles } from '../sign-in/accounts/profiles.js';
import { type ProfileChange, profileChange } from '../sign-in/accounts/sign-in.schemas.js';
import { People } from './people.js';
import { type Mailed, mailedSchema, type Me, meSchema } from './people.schemas.js';

@ApiTags('People')
@Controller('api/v1/me')
export class MeController {
  constructor(
    private readonly people: People,
    private readonly profiles: Profiles,
    private readonly confirmations: AddressConfirmations,
  ) {}

  @Get()
  @Access('signed-in')
  @Answers('Say whom your token stands for, and their roles', 200, meSchema)
  me(@CurrentCaller() caller: Caller): Promise<Me> {
    return this.people.describe(caller);
  }

  @Patch()
  @Access('signed-in')
  @Answers('Change your name or e-mail address, or switch notices on or off', 200, meSchema)
  @Problems('invalid_request', 'forbidden', 'wrong_password', 'conflict')
  async change(@CurrentCaller() caller: Caller, @Body({ schema: profileChange }) body: ProfileChange): Promise<Me> {
    requirePerson(caller, 'change a profile');
    await this.profiles.change(caller, body);
    return this.people.describe(caller);
  }

  @Post('confirmation-mail')
  @Access('signed-in')
  @Answers('Have a new link sent that confirms your e-mail address', 200, mailedSchema)
  @Problems('forbidden')
  async askToConfirm(@CurrentCaller() caller: Caller): Promise<Mailed> {
    requirePerson(caller, 'confirm an address');
    return { mailed: await this.confirmations.ask(caller) };
  }

  @Post('confirm-address')
  @Access('signed-in')
  @Answers('Confirm your e-mail address with the link that was sent to it', 204)
  @Problems('invalid_request', 'forbidden', 'link_invalid')
  confirm(@CurrentCaller() caller: Caller, @Body({ schema: linkBody }) { token }: LinkBody): Promise<void> {
    requirePerson(caller, 'confirm an address');
    return this.confirmations.confirm(caller, token);
  }
}
