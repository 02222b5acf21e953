import { describeError } from './log.js';

test.each([
  ['did:web:college.example', 'college'],
  ['did%3Aweb%3Acollege.example', 'college'],
  ['eyJhbGciOiJFUzI1NiJ9.eyJzdWIiOiJ4In0.c2ln', 'c2ln'],
  ['postgres://iir:hunter2@db/iir', 'hunter2'],
  ['0123456789abcdef0123456789abcdef', 'abcdef'],
])('a logged error holds nothing of %s', (value, telling) => {
  const error = Object.assign(new Error(`invalid input: "${value}"\n    at ${value}`), { parameters: [value] });
  const described = describeError(error);
  expect(JSON.stringify(described)).not.toContain(telling);
  expect(described.message).toContain('invalid input');
  expect(described.stack?.[0]).toContain('log.test.ts');
});
