import { isolate } from '@app/federation';

/** A mail in plain text, so that nothing in it is markup. */
export interface Letter {
  subject: string;
  paragraphs: string[];
}

export interface AddressedLetter extends Letter {
  to: string;
}

/** A template whose values stay on their line, and cannot turn the words around them. */
export function line(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map((value) => isolate(oneLine(String(value)))));
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}
