import { Param } from '@nestjs/common';
import { ctidField, didField } from './fields.js';

export const Ctid = (): ParameterDecorator => Param('ctid', { schema: ctidField });

export const Did = (): ParameterDecorator => Param('did', { schema: didField.describe('Percent-encoded once.') });
