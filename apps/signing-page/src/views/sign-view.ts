import type { ChallengeFile } from '@app/did/signing';
import { chooseKey } from '../keys/choose-key.js';
import { signChallenge } from '../keys/sign-challenge.js';
import { button, field, refusals, saveFile } from '../page/controls.js';
import { actions, card, element, isolated, notice, show } from '../page/element.js';
import type { Errand } from '../portal/opener.js';
import { challengeInWords } from './challenge-in-words.js';
import { keyFileField } from './key-file-field.js';

const KEY_HELP = 'The file that you saved when the key was made. It is read here, and sent nowhere.';

export function showSigning(challenge: ChallengeFile, errand?: Errand): void {
  const { place, attempt } = refusals();
  const sign = attempt(async () => {
    const key = chooseKey(challenge.did.trim(), await keyFile.read(), errand?.toSign?.thumbprint);
    const jwt = await signChallenge(challenge, key);
    showProof(jwt, errand);
  });
  const keyFile = keyFileField(KEY_HELP, { change: () => place.replaceChildren(), enter: sign });

  show(
    'Sign a challenge',
    challengeInWords(challenge, errand && { origin: errand.origin, organizationName: errand.toSign?.organizationName }),
    card('Your key', keyFile.node, place, actions(button('Sign', sign, 'primary'))),
  );
}

/** Also after an errand, in case that the page which asked has gone elsewhere since. */
function showProof(jwt: string, errand?: Errand): void {
  const { place, attempt } = refusals();
  const proof = element('textarea', { readOnly: true, rows: 8, value: jwt, onfocus: () => proof.select() });
  const help = 'Copy it into the registry’s field of the same name. It holds no secret.';
  show(
    'The challenge is signed',
    card(
      'Your proof',
      errand && notice('good', 'You can close this window.', 'The proof is for ', isolated(errand.origin), '.'),
      place,
      field('Signed JWT', proof, help),
      actions(button('Save the proof', () => saveFile('proof.jwt', jwt))),
    ),
  );
  attempt(() => errand?.answer({ type: 'signed', jwt }))();
}
