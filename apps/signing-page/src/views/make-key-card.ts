import { generateKey } from '@app/did/signing';
import { didWebOf } from '../keys/did-web-of.js';
import { button, field, onEnter, refusals } from '../page/controls.js';
import { actions, card, element, paragraph, stack } from '../page/element.js';
import type { Errand } from '../portal/opener.js';
import { keyFileField } from './key-file-field.js';
import { showKey } from './key-view.js';

const SITE_HELP =
  'Leave it empty for a did:key, which needs nothing more. With a website you get a did:web, ' +
  'which lets you change keys later. You must then publish one file there.';

export function makeKeyCard(errand: Errand | undefined, home: () => void): HTMLElement {
  const { place, attempt } = refusals();
  const clear = (): void => place.replaceChildren();
  const site = element('input', { placeholder: 'college.example', spellcheck: false, oninput: clear });
  const didWeb = (): string | undefined => (site.value.trim() ? didWebOf(site.value.trim()) : undefined);

  const make = attempt(() => {
    const { privateKey, keyFile } = generateKey();
    showKey({ publicKeyJwk: privateKey.publicKeyJwk, unsaved: keyFile, didWeb: didWeb() }, errand, home);
  });
  const open = attempt(async () => {
    const { likely, refusal } = await existing.read();
    if (!likely[0]) throw refusal ?? new Error('The file holds no private key. Choose another.');
    showKey({ publicKeyJwk: likely[0].publicKeyJwk, didWeb: didWeb() }, errand, home);
  });
  const help = 'It is read here, and sent nowhere. A key that does not name its type is read as Ed25519.';
  const existing = keyFileField(help, { change: clear, enter: open });
  onEnter(site, make);

  return card(
    'A key and its DID',
    paragraph('A key is a small secret file that signs for your organization. Its DID is the name that others see.'),
    field('Your website (optional)', site, SITE_HELP),
    actions(button('Make a key', make, 'primary')),
    element(
      'details',
      {},
      element('summary', {}, 'I have a key file already'),
      stack(existing.node, actions(button('Show its DID', open))),
    ),
    place,
  );
}
