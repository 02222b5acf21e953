import type { ValidityWindow } from '@app/federation';
import type { IssuerStatus } from '../../registration/issuers/entities.js';

/** What a lookup needs to know of an issuer before, or without, its statement. */
export interface Standing extends ValidityWindow {
  status: IssuerStatus;
  /** Whether an uploaded logo makes its statement large. */
  bulky: boolean;
}

/** An issuer as the database sends it. One string stands for the rest, because most issuers share theirs. */
export type IndexRow = [did: string, standing: string];

/** The SQL for an `IndexRow` of the table `issuers`. */
export const INDEX_ROW = `json_build_array(did,
  concat(status, ',', valid_from, ',', valid_until, ',', CASE WHEN octet_length(logo) > 4096 THEN 'bulky' END))`;

/** Every DID that was ever registered. An entry costs its DID and one pointer to a shared standing. */
export class IssuerIndex {
  servedCount = 0;
  /** Rises whenever the set of served DIDs changes. */
  listVersion = 0;
  private readonly byDid = new Map<string, Standing>();
  private readonly standings = new Map<string, Standing>();

  get(did: string): Standing | undefined {
    return this.byDid.get(did);
  }

  serves(did: string): boolean {
    return this.byDid.get(did)?.status === 'active';
  }

  set([did, text]: IndexRow): void {
    const standing = this.standings.get(text) ?? this.share(text);
    this.count(did, standing.status === 'active');
    this.byDid.set(did, standing);
  }

  delete(did: string): void {
    this.count(did, false);
    this.byDid.delete(did);
  }

  *served(): Generator<string> {
    for (const [did, { status }] of this.byDid) if (status === 'active') yield did;
  }

  private count(did: string, served: boolean): void {
    if (this.serves(did) === served) return;
    this.servedCount += served ? 1 : -1;
    this.listVersion += 1;
  }

  private share(text: string): Standing {
    const [status, validFrom, validUntil, bulky] = text.split(',');
    const standing = { status: status as IssuerStatus, validFrom, validUntil, bulky: Boolean(bulky) };
    this.standings.set(text, standing);
    return standing;
  }
}
