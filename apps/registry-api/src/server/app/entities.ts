import { accessEntities } from '../../access/entities.js';
import { OnboardingRequest } from '../../organizations/onboarding/onboarding-request.entity.js';
import { RegistryEvent } from '../../platform/events/event.entity.js';
import { backgroundEntities } from '../../background/entities.js';
import { Organization } from '../../organizations/approved/organization.entity.js';
import { Peer } from '../../publication/peers/peer.entity.js';
import { SigningLink } from '../../registration/hand-over/signing-link.entity.js';
import { registrationEntities } from '../../registration/issuers/entities.js';

export const entities = [
  RegistryEvent,
  Organization,
  OnboardingRequest,
  ...registrationEntities,
  SigningLink,
  Peer,
  ...accessEntities,
  ...backgroundEntities,
];
