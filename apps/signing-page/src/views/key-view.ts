import { didKeyOf, didWebDocument, didWebUrl, type PublicJwk } from '@app/did/signing';
import { button, refusals, saveFile } from '../page/controls.js';
import { actions, card, code, hint, paragraph, show } from '../page/element.js';
import type { Errand } from '../portal/opener.js';

interface KeyToUse {
  publicKeyJwk: PublicJwk;
  /** The text of a new key, which exists nowhere else yet. */
  unsaved?: string;
  didWeb?: string;
}

const warnOfLoss = (event: Event): void => event.preventDefault();

/** Gives the DID out only once its files are saved: a DID whose key is lost can never be used. */
export function showKey(
  { publicKeyJwk, unsaved, didWeb }: KeyToUse,
  errand: Errand | undefined,
  home: () => void,
): void {
  const did = didWeb ?? didKeyOf(publicKeyJwk);
  const documentUrl = didWeb && didWebUrl(didWeb).href;
  // Its own name, so that it neither replaces an older key nor is saved as "issuer (1).key".
  const keyName = `issuer-${didKeyOf(publicKeyJwk).slice(-6)}.key`;
  const toSave = new Set<string>();

  function saveButton(label: string, name: string, content: string): HTMLElement {
    toSave.add(name);
    const save = (): void => {
      saveFile(name, content);
      toSave.delete(name);
      if (!toSave.has(keyName)) removeEventListener('beforeunload', warnOfLoss);
      waiting.hidden = toSave.size === 0;
      result.hidden = toSave.size > 0;
    };
    return actions(button(label, save, 'primary'));
  }

  const keyCard =
    unsaved !== undefined &&
    card(
      'Save your key',
      paragraph(
        'Whoever has this file can sign in your organization’s name, and nobody can make it again. ' +
          'Keep it as you would a master password, with a copy in a second safe place.',
      ),
      saveButton('Save the key file', keyName, unsaved),
      hint('It is saved as ', code(keyName), '. You will choose that file when you sign.'),
    );
  const documentCard =
    documentUrl !== undefined &&
    card(
      'Publish your DID document',
      paragraph('This file is public. Have whoever runs your website put it, and never the key file, at:'),
      paragraph(code(documentUrl)),
      saveButton('Save did.json', 'did.json', `${JSON.stringify(didWebDocument(did, publicKeyJwk), null, 2)}\n`),
      hint('If a document is already there, do not replace it: its keys may be in use. Add this key to it.'),
    );

  const { place, attempt } = refusals();
  const use = attempt(() => errand?.answer({ type: 'did', did, documentUrl }));
  const waiting = hint(`Save ${toSave.size > 1 ? 'both files' : 'the file'} above to go on.`);
  const result = card(
    'Your DID',
    paragraph(code(did)),
    hint(errand ? 'It is public, and it is all that the registry gets.' : 'It is public. Enter it at the registry.'),
    place,
    actions(errand ? button('Use this DID', use, 'primary') : button('Back to the start', home)),
  );
  waiting.hidden = toSave.size === 0;
  result.hidden = toSave.size > 0;
  if (keyCard) addEventListener('beforeunload', warnOfLoss);
  show(keyCard ? 'Your new key' : 'Your key', keyCard, documentCard, waiting, result);
}
