import { type AsnType, BitString, Constructed, fromBER, Integer, ObjectIdentifier, OctetString } from 'asn1js';

// Each function throws when the node is something else, as node:crypto does for DER that it cannot read.

const unexpected = (): Error => new Error('The DER has another structure.');

export function membersOf(node: AsnType | undefined): AsnType[] {
  if (!(node instanceof Constructed)) throw unexpected();
  return node.valueBlock.value;
}

export function sequenceIn(der: Uint8Array): AsnType[] {
  const { offset, result } = fromBER(der);
  if (offset < 0) throw unexpected();
  return membersOf(result);
}

export function oidOf(node: AsnType | undefined): string {
  if (!(node instanceof ObjectIdentifier)) throw unexpected();
  return node.getValue();
}

export function bytesOf(node: AsnType | undefined): Buffer {
  if (!(node instanceof OctetString || node instanceof BitString)) throw unexpected();
  return Buffer.from(node.valueBlock.valueHexView);
}

/** A positive number's bytes, without the zero that DER may put first. */
export function digitsOf(node: AsnType | undefined): Buffer {
  if (!(node instanceof Integer)) throw unexpected();
  const digits = Buffer.from(node.valueBlock.valueHexView);
  return digits[0] === 0 ? digits.subarray(1) : digits;
}
