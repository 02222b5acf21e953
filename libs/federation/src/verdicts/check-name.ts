import type { Content } from '../credentials/content.js';
import { excerpt } from '../encoding/json.js';
import { passed, remark, type Finding } from '../verifier/checklist.js';
import type { Issuer } from '../verifier/verification.js';

/** Any registered issuer can sign a credential that calls it by a more famous name. */
export function checkName({ issuerNames }: Content, { name, legalName, did }: Issuer): Finding {
  const registered = [name, legalName].flatMap((text) => (text ? fold(text) : []));
  const other = issuerNames.find((claimed) => !registered.includes(fold(claimed)));
  if (other) {
    return remark(
      `The credential calls its issuer “${excerpt(other)}”, but the registry knows it as “${name ?? did}”.`,
    );
  }
  return passed(`The credential gives its issuer ${issuerNames.length > 0 ? 'the registered name' : 'no name'}.`);
}

function fold(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
