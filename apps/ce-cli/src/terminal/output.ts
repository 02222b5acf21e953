import { styleText } from 'node:util';
import { isolateWithin } from '@app/federation';
import type { GlobalOptions } from '../command/command-definition.js';

/** Control characters, line separators, and the marks that reverse the text around them. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text from a registry or a file, unable to move the cursor, change colours or forge a line. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, escaped);
}

/** For people to read: harmless, and with right-to-left names kept from moving the columns and words around them. */
export function readable(text: string): string {
  return isolateWithin(harmless(text));
}

/** A line of output. A string is made harmless; parts let some of it have a colour. */
export type Line = string | readonly (string | Painted)[];

interface Painted {
  style: 'green' | 'red' | 'yellow' | 'dim' | 'bold';
  text: string;
}

export function paint(style: Painted['style'], text: string): Painted {
  return { style, text };
}

function write(stream: NodeJS.WriteStream, lines: readonly Line[]): void {
  const colour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  const render = (part: string | Painted): string => {
    if (typeof part === 'string') return readable(part);
    return colour ? styleText(part.style, readable(part.text), { validateStream: false }) : readable(part.text);
  };
  stream.write(lines.map((line) => `${[line].flat().map(render).join('')}\n`).join(''));
}

export function printJson(value: unknown): void {
  // JSON.stringify escapes only the control characters below U+0020. An escape means the same to a parser.
  process.stdout.write(`${JSON.stringify(value, null, 2).split('\n').map(harmless).join('\n')}\n`);
}

/** A command's result, on standard output: `value` under --json, else the lines. */
export function printResult({ json }: GlobalOptions, value: unknown, lines: readonly Line[]): void {
  if (json) printJson(value);
  else write(process.stdout, lines);
}

/** Anything that is not the result goes to standard error. */
export function note(...lines: Line[]): void {
  write(process.stderr, lines);
}

export function warn(text: string): void {
  note([paint('yellow', 'Warning:'), ' ', text]);
}
