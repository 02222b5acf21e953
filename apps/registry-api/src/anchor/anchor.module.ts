import { Module } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { SecretBox } from '../platform/settings/secret-box.js';
import { Settings } from '../platform/settings/settings.js';
import { AnchorController } from './anchor.controller.js';
import { Anchor } from './anchor.js';
import { KeyRotation } from './key-rotation.js';
import { PolicyController } from './policy.controller.js';

@Module({
  controllers: [AnchorController, PolicyController],
  providers: [
    {
      provide: Anchor,
      inject: [Settings, DataSource, SecretBox],
      useFactory: (...sources: Parameters<typeof Anchor.open>) => Anchor.open(...sources),
    },
    KeyRotation,
  ],
  exports: [Anchor],
})
export class AnchorModule {}
