import type { GlobalOptions } from '../command/command-definition.js';
import { parseAddress } from './address.js';

/** A command to suggest, which goes to the same registry as the one that is running. */
export function hint({ url }: GlobalOptions, command: string): string {
  return url === undefined ? command : `${command} --url ${parseAddress(url, '--url')}`;
}
