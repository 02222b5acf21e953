import type { Settings } from '../../platform/settings/settings.js';
import type { RegistrationAction } from './registration-action.entity.js';

export type ActionFacts = Pick<RegistrationAction, 'id' | 'did' | 'ctid' | 'startDate' | 'endDate'>;

export function actionCtid({ id }: Pick<RegistrationAction, 'id'>): string {
  return `ce-${id}`;
}

/** The Registry Assistant's request. It has no field for a DID, so the description and the evidence name it. */
export function actionRequest(
  action: ActionFacts,
  { anchor: { ctid: anchorCtid }, publicUrl, credentialRegistry }: Settings,
): object {
  // A community's records are under its name. Without `Registry`, an action about one would go to the public community.
  const community = new URL(credentialRegistry.url).pathname.split('/').at(-1);
  return {
    Registry: community && community !== 'ce-registry' ? community : undefined,
    PublishForOrganizationIdentifier: anchorCtid,
    DefaultLanguage: 'en-US',
    ExcludingPayloadInResponse: true,
    CredentialingAction: {
      Type: 'ceterms:RegistrationAction',
      CTID: actionCtid(action),
      Name: 'Issuer identity registration',
      Description: `The organization proved control of ${action.did}.`,
      ActionStatusType: action.endDate ? 'CompletedActionStatus' : 'ActiveActionStatus',
      ActingAgent: [{ CTID: anchorCtid }],
      Object: [action.ctid],
      StartDate: action.startDate,
      EndDate: action.endDate ?? undefined,
      EvidenceOfAction: `${publicUrl}/issuers/${encodeURIComponent(action.did)}`,
    },
  };
}

/** Why no action can be sent, if that is so. The CTID that a registry makes up for itself is nobody's. */
export function whyActionsWait({ assistant, anchor }: Settings): string | undefined {
  if (!assistant) return 'Every action waits until the server has IIR_ASSISTANT_URL and IIR_ASSISTANT_API_KEY.';
  return anchor.ctid
    ? undefined
    : 'Every action waits until IIR_ANCHOR_CTID names the organization that runs this registry.';
}
