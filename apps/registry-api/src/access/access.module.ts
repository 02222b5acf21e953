import { Global, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { EventsController } from './history/history.controller.js';
import { History } from './history/history.js';
import { SignInModule } from './sign-in/sign-in.module.js';
import { AccessChanges } from './callers/access-changes.js';
import { AccessGuard } from './access.guard.js';
import { Authenticator } from './authenticator.js';
import { PeopleController } from './people/people.controller.js';
import { People } from './people/people.js';
import { ApiTokens } from './tokens/api-tokens.js';
import { TokensController } from './tokens/tokens.controller.js';
import { MeController } from './people/me.controller.js';

@Global()
@Module({
  imports: [SignInModule],
  controllers: [MeController, PeopleController, TokensController, EventsController],
  providers: [{ provide: APP_GUARD, useClass: AccessGuard }, AccessChanges, ApiTokens, Authenticator, History, People],
  exports: [AccessChanges, Authenticator],
})
export class AccessModule {}
