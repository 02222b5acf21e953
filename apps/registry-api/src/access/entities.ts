import { KnownOrganization } from './callers/known-organization.entity.js';
import { Invitation } from './members/invitation.entity.js';
import { Membership } from './callers/membership.entity.js';
import { Account } from './sign-in/accounts/account.entity.js';
import { Person } from './callers/person.entity.js';
import { ApiToken } from './tokens/api-token.entity.js';

export const accessEntities = [Person, Account, Membership, Invitation, ApiToken, KnownOrganization];
