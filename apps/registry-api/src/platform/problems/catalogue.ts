import { handbook } from './handbook-messages.js';

const { resource, didWeb, didKey, challenge, jwt, token, issuer } = handbook;

/** Every error that the API answers with. A code, once released, keeps its meaning. */
export const catalogue = {
  invalid_request: { status: 400, title: 'The request is not valid.' },
  not_signed_in: { status: 401, title: 'Sign in to continue.' },
  forbidden: { status: 403, title: 'You do not have permission to do this.' },
  not_found: { status: 404, title: 'What was asked for is not known here.' },
  request_timeout: { status: 408, title: 'The request took too long to arrive.' },
  conflict: { status: 409, title: 'The request conflicts with the present state.' },
  too_large: { status: 413, title: 'The request is too large.' },
  unsupported_media_type: { status: 415, title: 'The request body is of a type that this route does not take.' },
  rate_limited: { status: 429, title: 'Too many requests.' },
  internal: { status: 500, title: 'The registry could not complete the request.' },
  unavailable: { status: 503, title: 'The registry is unavailable for the moment.' },

  ctid_required: { status: 400, title: resource.ctidRequired },
  ctid_invalid: { status: 400, title: resource.ctidRequired },
  record_not_found: { status: 404, title: resource.notFound },
  not_an_organization: { status: 422, title: resource.notFound },
  record_unusable: { status: 502, title: resource.conflict },
  credential_registry_unavailable: { status: 502, title: resource.failed },
  credential_registry_timeout: { status: 504, title: resource.failed },

  legal_name_required: { status: 400, title: issuer.invalid },
  organization_not_found: { status: 404, title: resource.notFound },
  organization_not_approved: { status: 403, title: 'This organization is not approved to register DIDs.' },
  organization_suspended: { status: 403, title: 'This organization is suspended.' },
  organization_exists: { status: 409, title: 'This organization is already onboarded.' },

  did_invalid: { status: 400, title: 'This is not a valid did:web or did:key.' },
  did_web_invalid: { status: 400, title: didWeb.invalid },
  did_web_host_not_public: { status: 400, title: didWeb.invalid },
  did_web_not_found: { status: 404, title: didWeb.notFound },
  did_web_document_invalid: { status: 422, title: didWeb.conflict },
  did_web_unreachable: { status: 502, title: didWeb.notFound },
  did_web_timeout: { status: 504, title: didWeb.notFound },
  did_web_failed: { status: 500, title: didWeb.failed },
  did_key_invalid: { status: 400, title: didKey.invalid },
  did_key_unresolvable: { status: 422, title: didKey.notFound },
  did_key_document_invalid: { status: 422, title: didKey.conflict },
  did_key_failed: { status: 500, title: didKey.failed },

  method_not_usable: { status: 400, title: challenge.invalid },
  no_usable_method: { status: 422, title: challenge.notFound },
  challenge_failed: { status: 500, title: challenge.failed },

  proof_invalid: { status: 400, title: jwt.invalid },
  challenge_not_found: { status: 404, title: jwt.notFound },
  challenge_not_open: { status: 409, title: jwt.conflict },
  key_compromised: { status: 409, title: jwt.conflict },
  proof_check_failed: { status: 500, title: jwt.failed },
  token_invalid: { status: 400, title: token.invalid },
  token_challenge_not_found: { status: 404, title: token.notFound },
  proof_already_submitted: { status: 409, title: token.conflict },
  proof_save_failed: { status: 500, title: token.failed },

  issuer_invalid: { status: 400, title: issuer.invalid },
  proof_required: { status: 400, title: issuer.invalid },
  issuer_not_found: { status: 404, title: issuer.notFound },
  already_registered: { status: 409, title: issuer.conflict },
  did_taken: { status: 409, title: issuer.conflict },
  did_revoked: { status: 409, title: 'This DID was revoked.' },
  did_suspended: { status: 409, title: 'This DID is suspended.' },
  too_many_keys: { status: 409, title: 'This DID has no room for more keys.' },
  key_ambiguous: { status: 409, title: 'This id has named more than one key.' },
  issuer_failed: { status: 500, title: issuer.failed },

  link_invalid: { status: 410, title: 'This link is used up, expired or unknown.' },
  wrong_password: { status: 403, title: 'The password is wrong.' },
  webhook_url_invalid: { status: 400, title: 'Webhooks cannot be sent to this address.' },
} as const;

export type ProblemCode = keyof typeof catalogue;
