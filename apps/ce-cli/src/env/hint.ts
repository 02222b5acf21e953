import type { GlobalOptions } from '../command/command-definition.js';
import { parseAddress } from './address.js';

/** A process runs one command, and advice is given in plain functions that have no options at hand. */
let givenUrl: string | undefined;

export function setHintOptions({ url }: GlobalOptions): void {
  givenUrl = url;
}

/** A command to suggest, which goes to the same registry as the one that is running. */
export function hint(command: string): string {
  return givenUrl === undefined ? command : `${command} --url ${parseAddress(givenUrl, '--url')}`;
}
