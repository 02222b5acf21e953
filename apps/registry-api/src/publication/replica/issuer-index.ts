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

/** Every DID that was ever registered. An entry costs its DID, its slot and one pointer to a shared standing. */
export class IssuerIndex {
  servedCount = 0;
  /** Rises whenever the set of served DIDs changes. */
  listVersion = 0;
  private readonly slots = new Map<string, number>();
  private readonly bySlot: (Standing | undefined)[] = [];
  private readonly standings = new Map<string, Standing>();

  /** A small number that is the DID's for as long as this index lives, so that others need no map of DIDs. */
  slotOf(did: string): number | undefined {
    return this.slots.get(did);
  }

  get(did: string): Standing | undefined {
    const slot = this.slots.get(did);
    return slot === undefined ? undefined : this.bySlot[slot];
  }

  serves(did: string): boolean {
    return this.get(did)?.status === 'active';
  }

  set([did, text]: IndexRow): void {
    const standing = this.standings.get(text) ?? this.share(text);
    this.count(did, standing.status === 'active');
    const slot = this.slots.get(did) ?? this.slots.size;
    this.slots.set(did, slot);
    this.bySlot[slot] = standing;
  }

  /** The DID keeps its slot, so that what is held under it can still be found and dropped. */
  delete(did: string): void {
    this.count(did, false);
    const slot = this.slots.get(did);
    if (slot !== undefined) this.bySlot[slot] = undefined;
  }

  *served(): Generator<string> {
    for (const [did, slot] of this.slots) if (this.bySlot[slot]?.status === 'active') yield did;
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
