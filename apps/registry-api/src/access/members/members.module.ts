import { Module } from '@nestjs/common';
import { SignInModule } from '../sign-in/sign-in.module.js';
import { InvitationsController } from './invitations.controller.js';
import { Invitations } from './invitations.js';
import { MembersController } from './members.controller.js';
import { Members } from './members.js';

@Module({
  imports: [SignInModule],
  controllers: [MembersController, InvitationsController],
  providers: [Members, Invitations],
})
export class MembersModule {}
