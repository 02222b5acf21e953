// The two abbreviations that nobody can avoid here. Each page says what they mean where it first uses them.

export const WHAT_A_DID_IS =
  'A DID (decentralized identifier) names the issuer inside a digital credential, such as did:web:college.example.';

export const WHAT_A_CTID_IS =
  'A CTID is an organization’s identifier in the Credential Registry, the public catalogue of credentials and who offers them. It starts with “ce-”.';
