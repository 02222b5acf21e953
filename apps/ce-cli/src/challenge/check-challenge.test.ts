import { checkChallenge } from './check-challenge.js';

const ctid = 'ce-0a1b2c3d-0000-4000-8000-000000000001';
const asked = { url: 'http://localhost:3000', verificationMethod: 'did:web:college.example#key-1', ctid };
const offered = { aud: asked.url, did: asked.verificationMethod, ctid };

test.each(['http://localhost:3000/', 'http://127.0.0.1:3000', 'http://[::1]:3000'])(
  '%s is the same registry as localhost:3000',
  (aud) => {
    expect(() => checkChallenge({ ...offered, aud, ctid: ctid.toUpperCase() }, asked)).not.toThrow();
  },
);

test.each([
  [{ aud: 'http://localhost:3001' }, 'IIR_PUBLIC_URL'],
  [{ aud: 'https://localhost:3000' }, 'its aud'],
  [{ aud: 'http://localhost:3000@registry.example' }, 'its aud'],
  [{ aud: [asked.url] }, 'its aud'],
  [{ did: 'did:web:college.example#key-10' }, 'its did'],
  [{ ctid: ctid.replace(/1$/, '2') }, 'its ctid'],
  [{ ctid: undefined }, 'its ctid'],
])('a challenge with %j is not signed', (change, cause) => {
  expect(() => checkChallenge({ ...offered, ...change }, asked)).toThrow(cause);
});
