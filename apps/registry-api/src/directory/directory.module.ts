import { Module } from '@nestjs/common';
import { DirectoryController } from './directory.controller.js';
import { Directory } from './directory.js';
import { IssuerProfiles } from './issuer-profiles.js';

@Module({ controllers: [DirectoryController], providers: [Directory, IssuerProfiles], exports: [IssuerProfiles] })
export class DirectoryModule {}
