import { element, hint, notice, stack } from './element.js';

/** Far above any key or challenge. It keeps a video that was picked by mistake out of memory. */
const MAX_FILE_BYTES = 256 * 1024;

let fields = 0;

export function button(label: string, onclick: () => void, tone: 'primary' | '' = ''): HTMLButtonElement {
  return element('button', { type: 'button', className: `button ${tone}`, onclick }, label);
}

export function field(label: string, control: HTMLElement, help?: string): HTMLElement {
  control.id = `field-${++fields}`;
  const helpText = help !== undefined && Object.assign(hint(help), { id: `${control.id}-help` });
  if (helpText) control.setAttribute('aria-describedby', helpText.id);
  return element('div', { className: 'field' }, element('label', { htmlFor: control.id }, label), helpText, control);
}

/** The sandbox allows no forms, since a form can send. */
export function onEnter(input: HTMLElement, run: () => void): void {
  input.addEventListener('keydown', ({ key }) => key === 'Enter' && run());
}

export async function chosenFile({ files }: HTMLInputElement, what: string): Promise<Uint8Array> {
  const file = files?.[0];
  if (!file) throw new Error(`Choose the ${what} first.`);
  if (file.size > MAX_FILE_BYTES) throw new Error(`This is too large to be a ${what}. Choose another file.`);
  return new Uint8Array(await file.arrayBuffer());
}

export function saveFile(name: string, content: string): void {
  // With a type of text, some browsers add ".txt" to the name.
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A place for refusals. `attempt` makes a handler that shows its failure there, until the next try. */
export function refusals(): { place: HTMLElement; attempt: (run: () => unknown) => () => void } {
  const place = stack();
  const refuse = (error: unknown): void => {
    const message = error instanceof Error ? error.message : String(error);
    place.replaceChildren(Object.assign(notice('bad', 'That did not work.', message), { role: 'alert' }));
  };
  const attempt = (run: () => unknown) => (): void => {
    place.replaceChildren();
    Promise.resolve().then(run).catch(refuse);
  };
  return { place, attempt };
}
