import { Module } from '@nestjs/common';
import { OrganizationsModule } from '../organizations.module.js';
import { OnboardingController } from './onboarding.controller.js';

@Module({ imports: [OrganizationsModule], controllers: [OnboardingController] })
export class OnboardingModule {}
