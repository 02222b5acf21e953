import ipaddr from 'ipaddr.js';

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');

/** Whether an IP address is on the public internet. An IPv6 address that carries an IPv4 one is judged by that. */
export function isPublicAddress(text: string): boolean {
  if (ipaddr.IPv4.isValidFourPartDecimal(text)) return ipaddr.IPv4.parse(text).range() === 'unicast';
  // The library reads the IPv4-compatible ::a.b.c.d, which RFC 4291 withdrew, as if it were IPv4-mapped.
  if (!ipaddr.IPv6.isValid(text) || text.includes('%') || /^::[\d.]+$/.test(text)) return false;
  const address = ipaddr.IPv6.parse(text);
  const carried = carriedIpv4(address);
  if (carried) return new ipaddr.IPv4(carried).range() === 'unicast';
  return address.match(GLOBAL_UNICAST) && address.range() === 'unicast';
}

function carriedIpv4(address: ipaddr.IPv6): number[] | undefined {
  if (address.isIPv4MappedAddress() || address.match(NAT64)) return address.toByteArray().slice(12);
  return address.range() === '6to4' ? address.toByteArray().slice(2, 6) : undefined;
}
