import type { VerificationMethod } from '@app/did';
import type { IssuerKey, Warning } from '../../registration/issuers/entities.js';
import { findingsOfDocument, isEmpty } from './findings.js';

const NOW = new Date('2030-01-31T00:00:00Z');
const key = (thumbprint: string, more = {}) =>
  ({ proofId: thumbprint, thumbprint, verificationMethod: `#${thumbprint}`, retiredAt: null, ...more }) as IssuerKey;
const retired = (thumbprint: string, retiredReason = 'retired') => key(thumbprint, { retiredAt: NOW, retiredReason });
const method = (thumbprint: string, more = {}) =>
  ({ id: `#${thumbprint}`, thumbprint, usable: true, ...more }) as VerificationMethod;
const warning = (code: string, subject: string, raisedAt = NOW) => ({ code, subject, raisedAt }) as Warning;

function find(keys: IssuerKey[], methods: VerificationMethod[], warnings: Warning[] = []) {
  return findingsOfDocument(
    { keys, warnings },
    { methods, earlierProofIds: new Set(keys.map(({ proofId }) => proofId)) },
    NOW,
  );
}

test('a proven key, also under a second id and beside a key that cannot sign, is no finding', () => {
  const methods = [method('a'), method('a', { id: '#second' }), method('x', { usable: false })];
  expect(isEmpty(find([key('a')], methods))).toBe(true);
});

test('a proven key that moves to another id stays, with a warning until the ids agree again', () => {
  expect(find([key('a')], [method('a', { id: '#moved' })])).toMatchObject({
    retire: [],
    raise: [{ code: 'key_moved', subject: 'a', detail: expect.stringContaining('#moved') }],
  });
  const standing = [warning('key_moved', 'a')];
  expect(isEmpty(find([key('a')], [method('a', { id: '#moved' })], standing))).toBe(true);
  expect(find([key('a')], [method('a')], standing)).toEqual({ retire: [], raise: [], clear: standing });
});

test('a key that is still in the document but no longer usable is retired with the reason', () => {
  expect(find([key('a')], [method('a', { usable: false, reason: 'The method expired.' })])).toMatchObject({
    retire: [{ reason: 'retired', keys: [{ thumbprint: 'a' }] }],
    raise: [{ code: 'key_gone', detail: expect.stringContaining('The method expired.') }],
  });
});

test('a retired key that comes back needs a new proof', () => {
  expect(find([retired('a')], [method('a')], [warning('key_gone', 'a')])).toMatchObject({
    retire: [],
    raise: [{ code: 'key_unproven', subject: 'a' }],
    clear: [{ code: 'key_gone' }],
  });
});

test('a retired key whose private part is published becomes compromised, once', () => {
  const methods = [method('a', { usable: false, exposed: true })];
  expect(find([retired('a')], methods).retire).toMatchObject([{ reason: 'compromised' }]);
  expect(isEmpty(find([retired('a', 'compromised')], methods))).toBe(true);
});

test('the warning of a key that left ends after 30 days, unless no key is left', () => {
  const [old, recent] = [new Date(NOW.getTime() - 30 * 86_400_000 - 1), new Date(NOW.getTime() - 30 * 86_400_000)];
  expect(find([retired('a'), key('b')], [method('b')], [warning('key_gone', 'a', old)]).clear).toHaveLength(1);
  expect(find([retired('a'), key('b')], [method('b')], [warning('key_gone', 'a', recent)]).clear).toEqual([]);
  expect(find([retired('a')], [], [warning('key_gone', 'a', old)]).clear).toEqual([]);
});

test("a document that loads clears an outage and an unproven key that left, but not another issuer's report of a leak", () => {
  const warnings = [warning('unreachable', ''), warning('key_unproven', 'b'), warning('key_compromised', 'a')];
  expect(find([key('a')], [method('a')], warnings).clear).toEqual(warnings.slice(0, 2));
});
