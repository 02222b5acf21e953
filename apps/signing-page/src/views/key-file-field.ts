import { type KeyReadings, openPrivateKeys } from '@app/did/signing';
import { chosenFile, field, onEnter } from '../page/controls.js';
import { element, stack } from '../page/element.js';

interface KeyFileField {
  node: HTMLElement;
  read: () => Promise<KeyReadings>;
}

/** A key file, and its passphrase once the file turns out to need one. */
export function keyFileField(help: string, handlers: { change: () => void; enter: () => void }): KeyFileField {
  const file = element('input', { type: 'file' });
  const passphrase = element('input', { type: 'password', autocomplete: 'off' });
  const passphraseField = Object.assign(field('Passphrase', passphrase), { hidden: true });
  onEnter(passphrase, handlers.enter);
  file.onchange = () => {
    passphrase.value = '';
    passphraseField.hidden = true;
    handlers.change();
  };

  function askPassphrase(): string {
    if (passphrase.value) return passphrase.value;
    passphraseField.hidden = false;
    passphrase.focus();
    throw new Error('This key is encrypted. Enter its passphrase, and try again.');
  }

  return {
    node: stack(field('Key file', file, help), passphraseField),
    read: async () => openPrivateKeys(await chosenFile(file, 'key file'), askPassphrase),
  };
}
