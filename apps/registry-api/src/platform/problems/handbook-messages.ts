/** The error catalogue of the Issuer Identity Registry handbook, letter for letter, under its own headings. */
export const handbook = {
  resource: {
    ctidRequired: 'A CTID is required to continue.',
    notFound: 'No matching resource was found in the Credential Registry.',
    conflict: 'There was a problem retrieving the registry resource. Please try again.',
    failed: 'Unable to load registry data at this time.',
  },
  didWeb: {
    invalid: 'The provided did:web identifier is invalid.',
    notFound: 'The did:web document could not be found.',
    conflict: 'There was a problem validating the did:web identifier.',
    failed: 'Unable to validate the did:web identifier.',
  },
  didKey: {
    invalid: 'The provided did:key identifier or cryptographic algorithm is invalid.',
    notFound: 'The did:key identifier could not be resolved.',
    conflict: 'There was a problem validating the did:key identifier.',
    failed: 'Unable to validate the did:key identifier.',
  },
  challenge: {
    invalid: 'Unable to generate verification challenges for this DID.',
    notFound: 'No verification challenge data could be created.',
    conflict: 'Verification challenges already exist for this request.',
    failed: 'Failed to generate verification challenges.',
  },
  jwt: {
    invalid: 'The submitted JWT is invalid or does not match the verification challenge.',
    notFound: 'No matching verification challenge was found.',
    conflict: 'The JWT conflicts with the current verification challenge state.',
    failed: 'JWT validation failed.',
  },
  token: {
    invalid: 'The signed JWT token could not be saved.',
    notFound: 'The related verification challenge could not be found.',
    conflict: 'A signed token has already been submitted for this challenge.',
    failed: 'Failed to save the signed JWT token.',
  },
  issuer: {
    invalid: 'Please review the issuer information and try again.',
    notFound: 'The issuer submission destination could not be found.',
    conflict: 'This issuer already exists in the Issuer Identification Registry.',
    failed: 'Unable to submit the issuer at this time.',
  },
} as const;
