import { InvalidArgumentError, Option } from 'commander';

export interface Justification {
  reason: string;
  note?: string;
}

export function reasonOption(): Option {
  return new Option('--reason <reason>', 'why; this is public')
    .choices(['retired', 'superseded', 'compromised', 'policy'])
    .makeOptionMandatory();
}

export function noteOption(): Option {
  return new Option('--note <text>', 'a note for the record; this is not public');
}

export function passphraseOption(): Option {
  return new Option('--passphrase-file <file>', "an encrypted key's passphrase (default: ask on a terminal)");
}

export function yesOption(): Option {
  return new Option('-y, --yes', 'do not ask');
}

export function limitOption(): Option {
  return new Option('--limit <count>', 'list at most this many').default(100).argParser((text) => {
    if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 up.');
    return Number(text);
  });
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const ANCHOR_KEY = [
  '--anchor-key <thumbprint>',
  'insist on this key of the registry, or a successor that it named',
] as const;

export const WITNESS = [
  '--witness <vkey>',
  'this witness must have cosigned the log; may be repeated',
  collect,
] as const;
