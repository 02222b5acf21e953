import { Module } from '@nestjs/common';
import { AttentionController } from './attention.controller.js';
import { Attention } from './attention.js';

@Module({ controllers: [AttentionController], providers: [Attention] })
export class AttentionModule {}
