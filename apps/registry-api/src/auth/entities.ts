import { Invitation } from '../organizations/members/invitation.entity.js';
import { Membership } from '../organizations/members/membership.entity.js';
import { OnboardingRequest } from '../organizations/onboarding/onboarding-request.entity.js';
import { Account } from '../sign-in/accounts/account.entity.js';
import { Person } from './people/person.entity.js';
import { ApiToken } from './tokens/api-token.entity.js';

export const accessEntities = [Person, Account, Membership, Invitation, OnboardingRequest, ApiToken];
