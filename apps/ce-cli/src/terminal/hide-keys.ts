import { looksLikePrivateKey } from '@app/did';

const HIDDEN = '[hidden, in case it is a private key]';

/** A key that lost a character or gained a prefix is no longer a key, but gives one away all the same. */
const UNBROKEN_RUN = /^(?!did:)[^/\\]*[A-Za-z0-9]{32}[^/\\]*$|^[\w+=-]{40,}$/;

/** A message without those of the command's arguments that may be private keys. */
export function hideKeys(message: string, args: readonly string[]): string {
  return args
    .flatMap((arg) => [arg, arg.slice(arg.indexOf('=') + 1)])
    .filter((text) => UNBROKEN_RUN.test(text) || looksLikePrivateKey(text))
    .sort((a, b) => b.length - a.length)
    .reduce((text, key) => text.replaceAll(key, HIDDEN), message);
}

/** No command or option has a long name, so a usage error has no need to quote a long argument. */
export function hideLongArguments(message: string, args: readonly string[]): string {
  return args
    .filter((arg) => arg.length > 30)
    .sort((a, b) => b.length - a.length)
    .reduce((text, arg) => {
      const [, flag = '', value = arg] = /^(--[a-zA-Z-]{1,24}=)(.+)$/s.exec(arg) ?? [];
      return text.replaceAll(arg, flag + HIDDEN).replaceAll(`'${value}'`, `'${HIDDEN}'`);
    }, message);
}
