import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { quoteForShell } from './quote-for-shell.js';

test('a shell reads each quoted word back as it was', () => {
  const words = [
    '',
    '$(echo no)',
    '`echo no`',
    "it's",
    'a b',
    '*',
    '~',
    'http://[::1]:3000',
    'line\nbreak',
    ...fc.sample(fc.string(), { seed: 7, numRuns: 300 }),
  ];
  const printed = execFileSync('sh', ['-c', `printf '%s\\0' ${words.map(quoteForShell).join(' ')}`], {
    encoding: 'utf8',
  });
  expect(printed.split('\0').slice(0, -1)).toEqual(words);
});

test('an ordinary word is left bare, so that Windows reads it too', () => {
  expect(quoteForShell('https://registry.example:8443')).toBe('https://registry.example:8443');
});
