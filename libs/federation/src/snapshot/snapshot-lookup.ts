import { parseObject } from '../encoding/json.js';
import { timestamp } from '../statements/claim-values.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { windowContains } from '../statements/validity-window.js';
import { checkLifetime } from '../verifier/anchor-signature.js';
import { invalidInput, passed, runChecklist, type Progress } from '../verifier/checklist.js';
import { checkSubject, notRegistered, type IssuerLookup } from '../verifier/issuer-lookup.js';
import { readPin } from '../verifier/pinned-key.js';
import { readIssuer } from '../verifier/read-claims.js';
import { currentTime } from '../verifier/time.js';
import type { Issuer, Verification } from '../verifier/verification.js';
import { readSnapshot, type SealedSnapshot } from './read-snapshot.js';
import type { SnapshotBytes } from './snapshot-lines.js';

export interface SnapshotOptions {
  snapshot: SnapshotBytes;
  /** Required: a file has no address to vouch for it, and anyone can sign one with a key of their own. */
  anchorKey: string | Jwk;
}

export interface SnapshotVerification extends Omit<Verification, 'issuer' | 'statement'> {
  snapshot?: { count: number; createdAt: string; expiresAt: string };
}

/** Checks a snapshot as a whole. Without `anchorKey` this shows only that it is undamaged, and which key signed it. */
export async function verifySnapshot(
  snapshot: SnapshotBytes,
  { anchorKey }: { anchorKey?: string | Jwk } = {},
): Promise<SnapshotVerification> {
  let facts: SnapshotVerification['snapshot'];
  const result = await runChecklist(['anchor', 'anchor_key', 'signature', 'freshness'], async (progress) => {
    facts = checkSnapshot(await readSnapshot(snapshot, await readPin(anchorKey), () => undefined), progress);
  });
  return facts ? { ...result, summary: 'The snapshot is whole and current.', snapshot: facts } : result;
}

export function snapshotLookup(options: SnapshotOptions, subjects?: readonly string[]): IssuerLookup {
  let reading: ReturnType<typeof readIssuers> | undefined;

  return async (subject, progress) => {
    const { sealed, issuersOf } = await (reading ??= readIssuers(options, subjects));
    checkSnapshot(sealed, progress);
    // The rule of federation_fetch: a CTID stands for its last registered DID inside its window, else for its last.
    const candidates = issuersOf.get(subject)?.toSorted(byRegistration) ?? [];
    const issuer = candidates.findLast((candidate) => windowContains(candidate, currentTime())) ?? candidates.at(-1);
    if (!issuer) throw notRegistered(subject);
    progress.findings.registered = passed('The snapshot lists this issuer.');
    progress.findings.subject = checkSubject(subject, issuer);
    return structuredClone(issuer);
  };
}

function checkSnapshot({ anchor, seal, count, findings }: SealedSnapshot, progress: Progress) {
  Object.assign(progress.findings, findings);
  progress.anchor = { ...anchor };
  const { iat, exp } = checkLifetime(seal, currentTime(), { check: 'freshness', what: 'The snapshot' });
  const [createdAt, expiresAt] = [timestamp(iat), timestamp(exp)];
  progress.findings.freshness = passed(
    `The snapshot shows the registry at ${createdAt}, and is good until ${expiresAt}.`,
  );
  return { count, createdAt, expiresAt };
}

async function readIssuers({ snapshot, anchorKey }: SnapshotOptions, subjects?: readonly string[]) {
  const pin = await readPin(anchorKey);
  if (!pin)
    throw invalidInput(
      'A snapshot proves nothing without a pinned anchor key. Give the key that was shown when it was downloaded.',
    );
  const issuersOf = new Map<string | undefined, Issuer[]>();
  const quoted = subjects?.map((subject) => `"${subject}"`);
  const sealed = await readSnapshot(snapshot, pin, (line) => {
    // DIDs and CTIDs hold nothing that JSON escapes, so most lines can be passed over without parsing them.
    if (quoted && !quoted.some((subject) => line.includes(subject))) return;
    const issuer = readIssuer(parseObject(line));
    for (const name of [issuer.did, issuer.ctid]) {
      const known = issuersOf.get(name);
      if (known) known.push(issuer);
      else issuersOf.set(name, [issuer]);
    }
  });
  return { sealed, issuersOf };
}

function byRegistration(a: Issuer, b: Issuer): number {
  return Date.parse(a.registeredAt ?? '') - Date.parse(b.registeredAt ?? '');
}
