import { DidCheck } from './monitor/did-check.entity.js';
import { RegistrationAction } from './registration-actions/registration-action.entity.js';
import { Delivery, Webhook } from './webhooks/entities.js';

export const backgroundEntities = [Webhook, Delivery, RegistrationAction, DidCheck];
