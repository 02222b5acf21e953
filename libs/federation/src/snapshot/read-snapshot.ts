import { parseObject, type JsonObject } from '../encoding/json.js';
import { looksLikeJwt } from '../statements/decode-jwt.js';
import { checkSignature, readAnchorKeys, thumbprintOf } from '../verifier/anchor-signature.js';
import { notAuthentic, passed, type Finding } from '../verifier/checklist.js';
import { checkPinnedKey } from '../verifier/pinned-key.js';
import { readAnchor } from '../verifier/read-claims.js';
import { fromEpochSeconds } from '../verifier/time.js';
import type { Anchor } from '../verifier/verification.js';
import { SNAPSHOT_FORMAT, SNAPSHOT_SEAL_TYPE, SNAPSHOT_VERSION, SNAPSHOT_LIFETIME_SECONDS } from './format.js';
import { readLines, type SnapshotBytes } from './snapshot-lines.js';

/** A snapshot that is whole and signed by the anchor. Its lifetime is checked at each use. */
export interface SealedSnapshot {
  anchor: Anchor;
  seal: JsonObject;
  /** Of the served issuers. */
  count: number;
  records: boolean;
  findings: Record<'anchor' | 'anchor_key' | 'signature', Finding>;
}

/** Nothing that `onIssuerLine` was given can be believed until this has returned. */
export async function readSnapshot(
  snapshot: SnapshotBytes,
  pin: string | undefined,
  onIssuerLine: (line: string) => void,
): Promise<SealedSnapshot> {
  let firstLine: JsonObject | undefined;
  let count = 0;
  const { lastLine, sha256 } = await readLines(snapshot, (line) => {
    if (firstLine) {
      count += 1;
      onIssuerLine(line);
    } else firstLine = readHeader(line);
  });
  const header = firstLine ?? readHeader(lastLine);
  if (!looksLikeJwt(lastLine)) {
    throw notAuthentic(
      'signature',
      'The snapshot does not end with its signature; it is cut short or changed. Download it again.',
    );
  }

  const keys = readAnchorKeys(header.jwks);
  const signed = { check: 'signature', what: "The snapshot's last line" } as const;
  const { claims: seal, key } = await checkSignature(lastLine, SNAPSHOT_SEAL_TYPE, keys, signed);
  if (seal.sha256 !== sha256 || seal.count !== count || seal.iss !== header.iss) {
    throw notAuthentic('signature', 'The snapshot was changed after the registry signed it. Download it again.');
  }

  const signer = await thumbprintOf(key);
  const anchor = readAnchor(header, signer, pin !== undefined);
  // A retired key could backdate a snapshot, but never make one that outlives the rollover by more than a snapshot's life.
  const signedAt = fromEpochSeconds(Math.max(Number(seal.iat), Number(seal.exp) - SNAPSHOT_LIFETIME_SECONDS));
  const findings = {
    anchor: passed(`The snapshot is of ${anchor.entityId}.`),
    anchor_key: await checkPinnedKey(pin, { signer, successions: header.key_successions, signedAt }),
    signature: passed('The registry signed the snapshot, and it is whole and unchanged.'),
  };
  const records = header.records === true;
  return { anchor, seal, count: records ? Number(seal.served) : count, records, findings };
}

function readHeader(line: string): JsonObject {
  const header = parseObject(line);
  if (header.format !== SNAPSHOT_FORMAT) {
    throw notAuthentic(
      'anchor',
      'The file is not a snapshot of a registry, or its start is damaged. Download it again.',
    );
  }
  if (header.version !== SNAPSHOT_VERSION) {
    throw notAuthentic(
      'anchor',
      `The snapshot's format is not version ${SNAPSHOT_VERSION}, the one that this verifier reads. Update the verifier.`,
    );
  }
  return header;
}
