// What `ce` and the signing page share. Nothing here reaches the network. It is no part of the package's exports.
export { didOf, didWebUrl, parseDid } from './syntax/did-syntax.js';
export { didWebDocument } from './documents/did-web-document.js';
export { decodeText } from './keys/encodings.js';
export { generateKey } from './keys/generate-key.js';
export { didKeyOf } from './keys/multikey.js';
export { type KeyReadings, openPrivateKeys } from './keys/open-private-keys.js';
export type { PrivateKey } from './keys/private-key.js';
export type { PublicJwk } from './keys/public-jwk.js';
export { likeliestKeyOf, thumbprintOfDidKey } from './proofs/key-of-method.js';
export { type ChallengeFile, extraMembersOf, readChallenge } from './proofs/read-challenge.js';
export { signedPartOf, signProof } from './proofs/sign-proof.js';
