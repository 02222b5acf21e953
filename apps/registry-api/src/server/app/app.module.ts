import { type DynamicModule, Module } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { AnchorModule } from '../../anchor/anchor.module.js';
import { AccessModule } from '../../access/access.module.js';
import { PruningModule } from '../../background/pruning.module.js';
import { CompatModule } from '../compat/compat.module.js';
import { DirectoryModule } from '../../publication/directory/directory.module.js';
import { EventsModule } from '../../platform/events/events.module.js';
import { MonitorModule } from '../../background/monitor/monitor.module.js';
import { OperationsModule } from '../operations/operations.module.js';
import { MembersModule } from '../../access/members/members.module.js';
import { OnboardingModule } from '../../organizations/onboarding/onboarding.module.js';
import { OrganizationsModule } from '../../organizations/approved/organizations.module.js';
import { OrganizationSearchModule } from '../../organizations/search/organization-search.module.js';
import { PortalModule } from '../portal/portal.module.js';
import { PublicationModule } from '../../publication/publication.module.js';
import { RegistrationActionsModule } from '../../background/registration-actions/registration-actions.module.js';
import { RegistrationModule } from '../../registration/registration.module.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { Settings } from '../../platform/settings/settings.js';
import { SignInModule } from '../../access/sign-in/sign-in.module.js';
import { WebhooksModule } from '../../background/webhooks/webhooks.module.js';
import { AttentionModule } from '../../background/attention/attention.module.js';
import { MailModule } from '../../background/mail/mail.module.js';
import { MailOutboxModule } from '../../platform/mail/mail-outbox.module.js';

@Module({
  imports: [
    OperationsModule,
    EventsModule,
    MailOutboxModule,
    AccessModule,
    SignInModule,
    OnboardingModule,
    OrganizationsModule,
    OrganizationSearchModule,
    MembersModule,
    RegistrationModule,
    DirectoryModule,
    AnchorModule,
    PublicationModule,
    WebhooksModule,
    RegistrationActionsModule,
    MonitorModule,
    MailModule,
    AttentionModule,
    PruningModule,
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
