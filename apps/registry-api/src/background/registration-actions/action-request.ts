import type { RegistrationAction } from './registration-action.entity.js';

export type ActionFacts = Pick<RegistrationAction, 'id' | 'did' | 'ctid' | 'startDate' | 'endDate'>;

export function actionCtid({ id }: Pick<RegistrationAction, 'id'>): string {
  return `ce-${id}`;
}

/** The Registry Assistant's request. It has no field for a DID, so the description and the evidence name it. */
export function actionRequest(action: ActionFacts, anchorCtid: string, publicUrl: string): object {
  return {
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
