import { webAddress } from './web-address.js';

test.each([
  'javascript:alert(1)',
  ' JaVa\tScript:alert(1)',
  'data:text/html,hello',
  '//college.example',
  'college',
  '',
  undefined,
])('%j is no web address', (text) => {
  expect(webAddress(text)).toBeUndefined();
});

test('http and https addresses are kept', () => {
  expect(['http://college.example/a', 'HTTPS://College.example'].map(webAddress)).toEqual([
    'http://college.example/a',
    'https://college.example/',
  ]);
});
