import { parseObject, asObject, type JsonObject } from '../encoding/json.js';
import { recordOfOrganization } from '../records/judge-record.js';
import { timestamp } from '../statements/claim-values.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { windowContains } from '../statements/validity-window.js';
import { checkLifetime } from '../verifier/anchor-signature.js';
import { invalidInput, passed, runChecklist, type Progress } from '../verifier/checklist.js';
import { checkSubject, notRegistered, type IssuerLookup, type Known } from '../verifier/issuer-lookup.js';
import { readPin } from '../verifier/pinned-key.js';
import { readIssuer } from '../verifier/read-claims.js';
import { readRecord, recordOfStatement } from '../verifier/read-record.js';
import { isDid } from '../verifier/subject.js';
import { currentTime } from '../verifier/time.js';
import type { Verification } from '../verifier/verification.js';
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

  return async (subject, progress, at) => {
    const { sealed, knownAs } = await (reading ??= readIssuers(options, subjects));
    checkSnapshot(sealed, progress);
    const candidates = knownAs.get(subject) ?? [];
    const known = isDid(subject) ? candidates[0] : ofOrganization(candidates, subject, at);
    if (!known) throw notRegistered(subject, { ever: sealed.records });
    progress.findings.registered = passed('The snapshot lists this issuer.');
    progress.findings.subject = checkSubject(subject, known.record);
    return structuredClone(known);
  };
}

function ofOrganization(candidates: Known[], ctid: string, at: Date | undefined): Known | undefined {
  const ofThatTime =
    at &&
    recordOfOrganization(
      candidates.map(({ record }) => record),
      ctid,
      at,
    );
  if (ofThatTime) return candidates.find(({ record }) => record === ofThatTime);
  // The rule of federation_fetch: a CTID stands for its last registered DID inside its window, else for its last.
  const own = candidates.filter(({ served }) => served?.ctid === ctid).toSorted(byRegistration);
  return own.findLast(({ served }) => served && windowContains(served, currentTime())) ?? own.at(-1);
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
  const knownAs = new Map<string, Known[]>();
  const quoted = subjects?.map((subject) => `"${subject}"`);
  const sealed = await readSnapshot(snapshot, pin, (line) => {
    // DIDs and CTIDs hold nothing that JSON escapes, so most lines can be passed over without parsing them.
    if (quoted && !quoted.some((subject) => line.includes(subject))) return;
    const known = readLine(parseObject(line));
    for (const name of new Set([known.record.sub, ...known.record.holders.map(({ ctid }) => ctid)])) {
      const others = knownAs.get(name);
      if (others) others.push(known);
      else knownAs.set(name, [known]);
    }
  });
  return { sealed, knownAs };
}

function readLine(line: JsonObject): Known {
  const issuer = readIssuer(line);
  const record = line.record === undefined ? recordOfStatement(issuer) : readRecord(asObject(line.record));
  return { record, served: issuer.did ? issuer : undefined };
}

function byRegistration(a: Known, b: Known): number {
  return Date.parse(a.served?.registeredAt ?? '') - Date.parse(b.served?.registeredAt ?? '');
}
