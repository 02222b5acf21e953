import fc from 'fast-check';
import { CeError } from '../command/ce-error.js';
import { addressOfEnvironment, parseConfig } from './config.js';

test('with no choice made, commands go to this machine', () => {
  expect(addressOfEnvironment({})).toBe('http://localhost:3000');
});

test.each(['prod', 'constructor'])('the unknown environment %s is an error, not a fallback', (name) => {
  expect(() => addressOfEnvironment({ current_environment: name })).toThrow(`ce env add ${name} --url`);
});

test('any file gives an address, no configuration, or a typed error', () => {
  const environment = fc.oneof(fc.jsonValue(), fc.record({ publisher_base: fc.oneof(fc.jsonValue(), fc.webUrl()) }));
  const shaped = fc.record({
    current_environment: fc.oneof(fc.constant('a'), fc.jsonValue()),
    environments: fc.oneof(fc.record({ a: environment }), fc.jsonValue()),
  });
  fc.assert(
    fc.property(
      fc.oneof(
        fc.string(),
        fc.json(),
        shaped.map((value) => JSON.stringify(value)),
      ),
      (text) => {
        const config = parseConfig(text);
        try {
          return !config || addressOfEnvironment(config).startsWith('http');
        } catch (error) {
          return error instanceof CeError;
        }
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
