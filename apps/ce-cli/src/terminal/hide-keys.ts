import { looksLikePrivateKey } from '@app/did';

const HIDDEN = '[hidden, in case it is a private key]';

/** A key that lost a character or gained a prefix is no longer a key, but gives one away all the same. */
const UNBROKEN_RUN = /^(?!did:)[^/\\]*[A-Za-z0-9]{32}[^/\\]*$|^[\w+=-]{40,}$/;

/** A message without those of the command's arguments that may be private keys. */
export function hideKeys(message: string, args: readonly string[]): string {
  return hide(message, args, (text) => UNBROKEN_RUN.test(text) || looksLikePrivateKey(text));
}

/** No command or option has a long name, so a usage error has no need to quote a long argument. */
export function hideLongArguments(message: string, args: readonly string[]): string {
  return hide(message, args, (text) => text.length > 30);
}

function hide(message: string, args: readonly string[], isSecret: (text: string) => boolean): string {
  // Commander reads `--flag=VALUE`, and `-fVALUE` too.
  const values = args.map((arg) => arg.replace(/^(--[a-zA-Z-]{1,24}=|-[a-zA-Z])/, ''));
  const longestFirst = values.filter(isSecret).sort((a, b) => b.length - a.length);
  return longestFirst.reduce((text, secret) => text.replaceAll(secret, HIDDEN), message);
}
