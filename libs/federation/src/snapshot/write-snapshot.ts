import type { IssuerRecord } from '../records/issuer-record.js';
import { isServed } from '../records/judge-record.js';
import { epochSeconds } from '../statements/claim-values.js';
import { entityConfigurationClaims, type AnchorFacts } from '../statements/entity-configuration.js';
import { issuerClaims, type IssuerFacts } from '../statements/issuer-statement.js';
import { signJwt, type Signer } from '../statements/sign-jwt.js';
import {
  SNAPSHOT_FORMAT,
  SNAPSHOT_LIFETIME_SECONDS,
  SNAPSHOT_SEAL_TYPE,
  SNAPSHOT_VERSION,
  MAX_LINE_BYTES,
} from './format.js';

export type SnapshotIssuer = IssuerFacts & { record?: IssuerRecord };

interface SnapshotSource {
  anchor: AnchorFacts;
  /** The issuers, a page at a time, the oldest registration first: every served one, or with `records` every one. */
  pages: AsyncIterable<readonly SnapshotIssuer[]> | Iterable<readonly SnapshotIssuer[]>;
  /** Whether each issuer comes with its record. */
  records?: boolean;
  signer: Signer;
  /** A fresh `createHash('sha256')`. It is passed in because browsers have no incremental hash of their own. */
  sha256: { update(data: Uint8Array): unknown; digest(encoding: 'hex'): string };
  now: Date;
}

/** The bytes of a snapshot before compression, one chunk for each page. */
export async function* writeSnapshot(source: SnapshotSource): AsyncGenerator<Uint8Array> {
  const { anchor, pages, records, signer, sha256, now } = source;
  const encoder = new TextEncoder();
  const hashedLines = (lines: string[]) => {
    const bytes = encoder.encode(lines.map((line) => `${line}\n`).join(''));
    sha256.update(bytes);
    return bytes;
  };

  const { iss, jwks, metadata, key_successions } = entityConfigurationClaims(anchor, now);
  const header = { format: SNAPSHOT_FORMAT, version: SNAPSHOT_VERSION, iss, jwks, metadata, key_successions };
  yield hashedLines([JSON.stringify({ ...header, records: records || undefined })]);

  let count = 0;
  let served = 0;
  for await (const page of pages) {
    const lines = page.flatMap(({ record, ...issuer }) => {
      // A line without `sub` means nothing to a reader that knows no records, so such a reader is never misled.
      const claims = !record || isServed(record) ? issuerClaims({ ...issuer, logo: undefined }) : undefined;
      const line = JSON.stringify({ ...claims, record });
      // One issuer that no reader can take in must not cost the others their snapshot.
      if (line.length > MAX_LINE_BYTES / 4 && encoder.encode(line).length >= MAX_LINE_BYTES) return [];
      if (claims) served += 1;
      return line;
    });
    count += lines.length;
    yield hashedLines(lines);
  }

  const iat = epochSeconds(now);
  const seal = {
    iss,
    iat,
    exp: iat + SNAPSHOT_LIFETIME_SECONDS,
    count,
    ...(records && { served }),
    sha256: sha256.digest('hex'),
  };
  yield encoder.encode(`${await signJwt(SNAPSHOT_SEAL_TYPE, seal, signer)}\n`);
}
