/** Enough of an event to tell it from another that was later given the same id. */
export interface Landmark {
  id: string;
  at: string;
  type: string;
  did: string | null;
  ctid: string | null;
}

/** A standby or a restore loses the latest commits, so the latest few tell whether any were lost. */
const KEPT = 32;

/** The SQL for the landmarks of the last transactions in `events`, a query's name, oldest first. */
export const landmarksOf = (events: string): string => `(
  SELECT coalesce(json_agg(
    json_build_object('id', id::text, 'at', at, 'type', type, 'did', did, 'ctid', org_ctid) ORDER BY id), '[]')
  FROM (
    SELECT * FROM (SELECT DISTINCT ON (xid) * FROM ${events} ORDER BY xid, id DESC) last ORDER BY id DESC LIMIT ${KEPT}
  ) latest)`;

/** The SQL for the time of the earliest landmark in `parameter` that the database does not hold, else NULL. */
export const earliestMissing = (parameter: string): string => `(
  SELECT min(at) FROM json_to_recordset(${parameter}) known (id bigint, at timestamptz, type text, did text, ctid text)
  WHERE (SELECT (e.at, e.type, e.did, e.org_ctid) IS NOT DISTINCT FROM (known.at, known.type, known.did, known.ctid)
         FROM events e WHERE e.id = known.id) IS NOT TRUE)`;

/** The transactions that this process last learnt of. The highest id is not enough: ids commit out of order. */
export class KnownHistory {
  private byId = new Map<string, Landmark>();

  get landmarks(): Landmark[] {
    return [...this.byId.values()];
  }

  /** An id keeps its first event, since a second one under it is the very sign of a loss. */
  add(landmarks: Landmark[]): void {
    for (const landmark of landmarks) if (!this.byId.has(landmark.id)) this.byId.set(landmark.id, landmark);
    if (this.byId.size > KEPT) this.byId = new Map([...this.byId].slice(-KEPT));
  }

  forget(): void {
    this.byId.clear();
  }
}
