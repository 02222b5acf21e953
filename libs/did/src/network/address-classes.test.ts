import fc from 'fast-check';
import { isPublicAddress } from './address-classes.js';

const words = (text: string) => text.trim().split(/\s+/);

test.each(
  words(`0.0.0.0 0.1.2.3 10.0.0.0 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.1 127.255.255.255 169.254.0.1
    172.16.0.0 172.31.255.255 192.0.0.1 192.0.2.1 192.88.99.1 192.168.0.1 198.18.0.0 198.19.255.255 198.51.100.1
    203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 ::11.0.0.1 ::a00:1 ::ffff:0:a00:1 100::1 64:ff9b:1::1 2001::1 2001:2::1 2001:db8::1 3fff::1 4000::1
    fc00::1 fdff::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1
    ::ffff:127.0.0.1 ::ffff:a00:1 64:ff9b::7f00:1 64:ff9b::192.168.0.1 2002:7f00:1:: 2002:c0a8:1::1
    localhost 127.1 0x7f.0.0.1 011.0.0.1 2130706433`),
)('%s is not public', (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each(
  words(`9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.255.255.255 128.0.0.0 172.15.255.255 172.32.0.0
    192.169.0.0 223.255.255.255 2600::1 2a00::1 ::ffff:11.0.0.1 64:ff9b::b00:1 2002:b00:1::`),
)('%s is public', (address) => {
  expect(isPublicAddress(address)).toBe(true);
});

test('an IPv4 address has the same class inside IPv4-mapped, NAT64 and 6to4 addresses', () => {
  fc.assert(
    fc.property(fc.ipV4(), (address) => {
      const hex = Buffer.from(address.split('.').map(Number)).toString('hex');
      const carriers = [`::ffff:${address}`, `64:ff9b::${address}`, `2002:${hex.slice(0, 4)}:${hex.slice(4)}::1`];
      expect(carriers.map(isPublicAddress)).toEqual(carriers.map(() => isPublicAddress(address)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
