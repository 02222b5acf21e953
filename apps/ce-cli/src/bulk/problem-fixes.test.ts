import { setHintOptions } from '../env/hint.js';
import { foreseen } from './problem-fixes.js';

test('a command in a fix goes to the registry that was given', () => {
  setHintOptions({ url: 'https://registry.example/' });
  expect(foreseen('organization_not_found', '').fix).toMatch(/ce iir org add CTID --url https:\/\/registry\.example$/);
});
