import { Module } from '@nestjs/common';
import { CredentialRegistry } from './credential-registry.js';

@Module({ providers: [CredentialRegistry], exports: [CredentialRegistry] })
export class CredentialRegistryModule {}
