import { Module } from '@nestjs/common';
import { RegistrationModule } from '../../registration/registration.module.js';
import { DirectoryController } from './directory.controller.js';
import { DirectoryCounts } from './directory-counts.js';
import { Directory } from './directory.js';

@Module({ imports: [RegistrationModule], controllers: [DirectoryController], providers: [Directory, DirectoryCounts] })
export class DirectoryModule {}
