import type { components, paths } from './schema.js';

type Schemas = components['schemas'];
type CheckResults = paths['/api/v1/batches/checks']['post']['responses'][200]['content']['application/json']['results'];

export type Anchor = Schemas['Anchor'];
export type AttentionItem = Schemas['AttentionItem'];
export type Challenge = Schemas['Challenge'];
export type Check = Extract<CheckResults[number], { value: unknown }>['value'];
export type Delivery = Schemas['Delivery'];
export type Issuer = Schemas['Issuer'];
export type IssuerKey = Issuer['keys'][number];
export type IssuerSummary = Schemas['IssuerSummary'];
export type LogStatus = Schemas['LogStatus'];
export type Me = Schemas['Me'];
export type Member = Schemas['Member'];
export type OnboardingRequest = Schemas['OnboardingRequest'];
export type OpenedLink = Schemas['OpenedSigningLink'];
export type Organization = Schemas['Organization'];
export type OrganizationSearch = Schemas['OrganizationSearch'];
export type Person = Schemas['Person'];
export type Provider = Schemas['SignInOptions'];
export type PublicEvent = Schemas['PublicEvent'];
export type Reason = NonNullable<Issuer['reason']>;
export type RegistrationAction = Schemas['RegistrationAction'];
export type SigningLink = Schemas['SigningLink'];
export type Unfinished = Schemas['UnfinishedRegistration'];
export type WebhookView = Schemas['Webhook'];
