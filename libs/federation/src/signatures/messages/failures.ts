import { CheckFailure } from '../../verifier/checklist.js';

export function signatureInvalid(detail: string): CheckFailure {
  return new CheckFailure('credential_signature', 'signature_invalid', detail);
}

export function signatureNotChecked(detail: string): CheckFailure {
  return new CheckFailure('credential_signature', 'signature_not_checked', detail);
}

export function signatureMalformed(): CheckFailure {
  return signatureInvalid("The credential's signature is missing or malformed, so nothing shows who made the file.");
}
