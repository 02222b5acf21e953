import { decodeText, readChallenge } from '@app/did/signing';
import { chosenFile, field, refusals } from '../page/controls.js';
import { card, element, notice, show } from '../page/element.js';
import type { Errand } from '../portal/opener.js';
import { makeKeyCard } from './make-key-card.js';
import { showSigning } from './sign-view.js';

/** The page when it was opened by hand, or from disk. */
export function showStart(): void {
  const { place, attempt } = refusals();
  const file = element('input', { type: 'file' });
  file.onchange = attempt(async () => {
    showSigning(readChallenge(decodeText(Buffer.from(await chosenFile(file, 'challenge file')))));
  });
  const help = 'The file from the registry’s button “Download challenge”.';
  show(
    'Make a key, or sign a challenge',
    card('A challenge to sign', field('Challenge file', file, help), place),
    makeKeyCard(undefined, showStart),
  );
}

export function showErrand(errand: Errand): void {
  if (!errand.toSign) return show('Make a key', makeKeyCard(errand, showStart));
  try {
    showSigning(readChallenge(JSON.stringify(errand.toSign.challenge ?? null)), errand);
  } catch (error) {
    show('This cannot be signed', notice('bad', 'It is not a challenge.', error instanceof Error && error.message));
  }
}
