import { Module } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { EventLog } from '../../platform/events/event-log.js';
import { Settings } from '../../platform/settings/settings.js';
import { Accounts } from './accounts/accounts.js';
import { PasswordChanges } from './accounts/password-changes.js';
import { Throttle } from './accounts/throttle.js';
import { BuiltInProvider } from './built-in-provider.js';
import { FirstOperator } from './first-operator.js';
import { IDENTITY_PROVIDER, type IdentityProvider } from './realm/identity-provider.js';
import { OutsideProvider } from './outside/outside-provider.js';
import { ProviderKeys } from './provider/provider-keys.js';
import { Sweeper } from './provider/sweeper.js';
import { RealmRoutes } from './realm-routes.js';
import { SignInController } from './sign-in.controller.js';
import { AddressConfirmations } from './accounts/address-confirmations.js';
import { Profiles } from './accounts/profiles.js';
import { ResetLinks } from './accounts/reset-links.js';

@Module({
  controllers: [SignInController],
  providers: [
    Accounts,
    AddressConfirmations,
    BuiltInProvider,
    FirstOperator,
    PasswordChanges,
    Profiles,
    ProviderKeys,
    RealmRoutes,
    ResetLinks,
    Sweeper,
    Throttle,
    {
      provide: IDENTITY_PROVIDER,
      inject: [Settings, BuiltInProvider, DataSource, EventLog],
      useFactory: (
        { oidc }: Settings,
        builtIn: BuiltInProvider,
        dataSource: DataSource,
        log: EventLog,
      ): IdentityProvider => (oidc ? new OutsideProvider(oidc, dataSource, log) : builtIn),
    },
  ],
  exports: [AddressConfirmations, Profiles, FirstOperator, IDENTITY_PROVIDER],
})
export class SignInModule {}
