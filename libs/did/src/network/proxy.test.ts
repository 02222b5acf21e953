import { jest } from '@jest/globals';
import { proxyFor } from './proxy.js';

afterEach(() => jest.restoreAllMocks());

test.each<[string, string, boolean]>([
  ['https://college.example', '', true],
  ['http://college.example', '', false],
  ['https://localhost', '', false],
  ['https://127.0.0.2', '', false],
  ['https://[::1]', '', false],
  ['https://allowed.example', '', false],
  ['https://college.example', '*', false],
  ['https://www.college.example', 'other.example, College.example', false],
  ['https://college.example', '.college.example', false],
  ['https://mycollege.example', 'college.example', true],
  ['https://college.example', 'college.example:443', false],
  ['https://college.example', 'college.example:8443', true],
  ['https://10.1.2.3', '10.0.0.0/8', false],
  ['https://11.1.2.3', '10.0.0.0/8,10.0.0.0/99', true],
  ['https://[fd00::1]', 'fd00::/8', false],
])('%s with NO_PROXY=%s has a proxy: %s', (url, exceptions, expected) => {
  jest.replaceProperty(process, 'env', { HTTPS_PROXY: 'proxy.example:3128', no_proxy: exceptions });
  expect(proxyFor(new URL(url), ['Allowed.example'])?.href).toBe(expected ? 'http://proxy.example:3128/' : undefined);
});

test('another kind of proxy is refused by name, without its password', () => {
  jest.replaceProperty(process, 'env', { HTTPS_PROXY: 'socks5://me:secret@proxy.example' });
  expect(() => proxyFor(new URL('https://college.example'))).toThrow(/^HTTPS_PROXY must be(?!.*secret)/);
});
