import { accessEntities } from './auth/entities.js';
import { RegistryEvent } from './events/event.entity.js';
import { backgroundEntities } from './jobs/entities.js';
import { Organization } from './organizations/organization.entity.js';
import { publicationEntities } from './publication/entities.js';
import { registrationEntities } from './registration/entities.js';

export const entities = [
  RegistryEvent,
  Organization,
  ...registrationEntities,
  ...publicationEntities,
  ...accessEntities,
  ...backgroundEntities,
];
