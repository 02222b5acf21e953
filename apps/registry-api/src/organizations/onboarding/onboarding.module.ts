import { Module } from '@nestjs/common';
import { OrganizationsModule } from '../approved/organizations.module.js';
import { OnboardingRequests } from './onboarding-requests.js';
import { OnboardingController } from './onboarding.controller.js';

@Module({ imports: [OrganizationsModule], controllers: [OnboardingController], providers: [OnboardingRequests] })
export class OnboardingModule {}
