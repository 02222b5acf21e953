import type { Content } from '../credentials/content.js';
import { excerpt } from '../encoding/json.js';
import type { Holder } from '../records/issuer-record.js';
import { passed, remark, type Finding } from '../verifier/checklist.js';

/** Any registered issuer can sign a credential that calls it by a more famous name. */
export function checkName({ issuerNames }: Content, { name, legal_name, ctid }: Holder): Finding {
  const registered = [name, legal_name].flatMap((text) => (text ? fold(text) : []));
  const other = issuerNames.find((claimed) => !registered.includes(fold(claimed)));
  if (other) {
    return remark(
      `The credential calls its issuer “${excerpt(other)}”, but the registry knows it as “${name ?? ctid}”.`,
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
