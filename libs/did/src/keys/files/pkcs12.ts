import { type AsnType, Constructed, fromBER, ObjectIdentifier, OctetString } from 'asn1js';
import { DidError } from '../../syntax/did-error.js';

const DATA = '1.2.840.113549.1.7.1';
const KEY_BAG = '1.2.840.113549.1.12.10.1.1';
const SHROUDED_KEY_BAG = '1.2.840.113549.1.12.10.1.2';

/**
 * The keys of a .p12 or .pfx file (RFC 7292, section 4), each as PKCS#8, encrypted or not. Windows, macOS, Java and
 * OpenSSL keep them apart from the certificates, whose older ciphers therefore do not matter.
 */
export function pkcs8KeysIn(file: Uint8Array): Uint8Array[] {
  const [, authSafe] = membersOf(parse(file));
  const bags = membersOf(dataOf(authSafe)).flatMap((content) => membersOf(dataOf(content)));
  const keys = bags.flatMap((bag) => valueOf(bag, KEY_BAG) ?? valueOf(bag, SHROUDED_KEY_BAG) ?? []);
  if (keys.length > 0) return keys.map((key) => key.valueBeforeDecodeView);
  throw new DidError(
    'invalid_key',
    'The PKCS#12 file (.p12, .pfx) is damaged, or shows no private key. Export it again, with the private key.',
  );
}

function parse(bytes: Uint8Array): AsnType | undefined {
  try {
    const { offset, result } = fromBER(bytes);
    return offset < 0 ? undefined : result;
  } catch {
    return undefined;
  }
}

function membersOf(node: AsnType | undefined): AsnType[] {
  return node instanceof Constructed ? node.valueBlock.value : [];
}

/** A ContentInfo and a SafeBag both start with their type, and then their value under an explicit tag. */
function valueOf(node: AsnType | undefined, type: string): AsnType | undefined {
  const [id, tagged] = membersOf(node);
  return id instanceof ObjectIdentifier && id.getValue() === type ? membersOf(tagged)[0] : undefined;
}

function dataOf(contentInfo: AsnType | undefined): AsnType | undefined {
  const octets = valueOf(contentInfo, DATA);
  return octets instanceof OctetString ? parse(new Uint8Array(octets.getValue())) : undefined;
}
