import { epochSeconds } from '../statements/claim-values.js';
import { entityConfigurationClaims, type AnchorFacts } from '../statements/entity-configuration.js';
import { issuerClaims, type IssuerFacts } from '../statements/issuer-statement.js';
import { signJwt, type Signer } from '../statements/sign-jwt.js';
import { SNAPSHOT_FORMAT, SNAPSHOT_LIFETIME_SECONDS, SNAPSHOT_SEAL_TYPE, SNAPSHOT_VERSION } from './format.js';

interface SnapshotSource {
  anchor: AnchorFacts;
  /** Every served issuer, a page at a time, the oldest registration first. */
  pages: AsyncIterable<readonly IssuerFacts[]> | Iterable<readonly IssuerFacts[]>;
  signer: Signer;
  /** A fresh `createHash('sha256')`. It is passed in because browsers have no incremental hash of their own. */
  sha256: { update(data: Uint8Array): unknown; digest(encoding: 'hex'): string };
  now: Date;
}

/** The bytes of a snapshot before compression, one chunk for each page. */
export async function* writeSnapshot(source: SnapshotSource): AsyncGenerator<Uint8Array> {
  const { anchor, pages, signer, sha256, now } = source;
  const encoder = new TextEncoder();
  const hashedLines = (values: object[]) => {
    const bytes = encoder.encode(values.map((value) => `${JSON.stringify(value)}\n`).join(''));
    sha256.update(bytes);
    return bytes;
  };

  const { iss, jwks, metadata, key_successions } = entityConfigurationClaims(anchor, now);
  yield hashedLines([{ format: SNAPSHOT_FORMAT, version: SNAPSHOT_VERSION, iss, jwks, metadata, key_successions }]);

  let count = 0;
  for await (const page of pages) {
    count += page.length;
    yield hashedLines(page.map((issuer) => issuerClaims({ ...issuer, logo: undefined })));
  }

  const iat = epochSeconds(now);
  const seal = { iss, iat, exp: iat + SNAPSHOT_LIFETIME_SECONDS, count, sha256: sha256.digest('hex') };
  yield encoder.encode(`${await signJwt(SNAPSHOT_SEAL_TYPE, seal, signer)}\n`);
}
