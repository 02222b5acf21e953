import { type DynamicModule, Module } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { AnchorModule } from './anchor/anchor.module.js';
import { AuthModule } from './auth/auth.module.js';
import { CompatModule } from './compat/compat.module.js';
import { DirectoryModule } from './directory/directory.module.js';
import { EventsModule } from './events/events.module.js';
import { MonitorModule } from './monitor/monitor.module.js';
import { OperationsModule } from './operations/operations.module.js';
import { MembersModule } from './organizations/members/members.module.js';
import { OnboardingModule } from './organizations/onboarding/onboarding.module.js';
import { OrganizationsModule } from './organizations/organizations.module.js';
import { PortalModule } from './portal/portal.module.js';
import { PublicationModule } from './publication/publication.module.js';
import { RegistrationActionsModule } from './registration-actions/registration-actions.module.js';
import { RegistrationModule } from './registration/registration.module.js';
import { SecretBox } from './settings/secret-box.js';
import { Settings } from './settings/settings.js';
import { SignInModule } from './sign-in/sign-in.module.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';

@Module({
  imports: [
    OperationsModule,
    EventsModule,
    AuthModule,
    SignInModule,
    OnboardingModule,
    OrganizationsModule,
    MembersModule,
    RegistrationModule,
    DirectoryModule,
    AnchorModule,
    PublicationModule,
    WebhooksModule,
    RegistrationActionsModule,
    MonitorModule,
    CompatModule,
    PortalModule,
  ],
})
export class AppModule {
  static using(settings: Settings, dataSource: DataSource): DynamicModule {
    return {
      module: AppModule,
      global: true,
      providers: [
        { provide: Settings, useValue: settings },
        { provide: SecretBox, useValue: new SecretBox(settings.secret) },
        { provide: DataSource, useValue: dataSource },
      ],
      exports: [Settings, SecretBox, DataSource],
    };
  }
}
