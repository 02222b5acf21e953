import { type PublicJwk, thumbprintOf } from '@app/did';
import { readRecord } from '@app/federation';
import {
  asObject,
  asText,
  CheckFailure,
  EntryReader,
  type JsonObject,
  LogFault,
  materialOf,
  readJwk,
  recordDigest,
} from '@app/federation/log';
import { type AuditState, compact } from './audit-state.js';
import { fingerprintOf, proofFault } from './key-proof.js';

/** Something that was done in the name of the organization that the audit is for. */
export interface Deed {
  index: number;
  at?: string;
  did: string;
  /** The event's type as the log gives it, or `key.proven`. */
  change: string;
  name?: string;
  key?: string;
  thumbprint?: string;
}

/** Checks entries in their order, and adds them to the state. */
export class EntryChecker {
  readonly faults: string[] = [];
  readonly deeds: Deed[] = [];
  entries = 0;
  proofs = 0;
  /** The first entry of the log that was begun last. */
  start: JsonObject = {};
  private readonly reader = new EntryReader();

  constructor(
    private readonly state: AuditState,
    private readonly ctid: string | undefined,
  ) {}

  async take(bytes: Uint8Array, index: number, vkey: string): Promise<void> {
    this.entries += 1;
    try {
      const entry = this.reader.read(bytes);
      if (index === 0) this.start = entry ?? {};
      // Any other type says nothing that a verifier relies on, and may be a later version's.
      if (entry?.type === 'issuer') this.takeIssuer(entry, index);
      else if (entry?.type === 'key') await this.takeKey(entry, index);
      else if (entry?.type === 'anchor') this.state.anchorKeys.add(materialOf(readJwk(entry.key)));
      else if (entry?.type === 'filled' && entry.vkey === vkey) this.state.position.filled = true;
    } catch (error) {
      if (!(error instanceof CheckFailure)) throw error;
      this.faults.push(`Entry ${index}: ${error.message}`);
    }
  }

  private takeIssuer(entry: JsonObject, index: number): void {
    const { issuers, superseded, proven, unproven, position } = this.state;
    const written = asObject(entry.record);
    const digest = recordDigest(written);
    const record = readRecord(written);
    const { sub } = record;
    if (entry.record_sha256 !== digest || entry.sub !== sub)
      throw new LogFault('Its digest is not that of its record.');

    const at = Math.floor(Date.parse(String(entry.at)) / 1000) || 0;
    const before = issuers.get(sub);
    const logo = asText(entry.logo_sha256);
    if (before && before.record !== compact(digest)) superseded.set(before.record, at);
    issuers.set(sub, { record: compact(digest), logo, since: before?.since ?? at, log: position.logCount });
    for (const { ctid, jwk } of record.keys) {
      const key = fingerprintOf({ sub, ctid, jwk });
      if (!proven.has(key)) unproven.set(key, `${jwk.kid} of ${sub}, in entry ${index}`);
    }

    const holder = record.holders.findLast(({ ctid }) => ctid.toLowerCase() === this.ctid);
    const change = asText(entry.change) ?? 'unknown';
    const isOldNews = change === 'restated' && before?.record === compact(digest) && before.logo === logo;
    if (holder && !isOldNews) this.deeds.push({ index, at: asText(entry.at), did: sub, change, name: holder.name });
  }

  private async takeKey(entry: JsonObject, index: number): Promise<void> {
    const key = { sub: asText(entry.sub) ?? '', ctid: asText(entry.ctid) ?? '', jwk: readJwk(entry.jwk) };
    const fault = await proofFault(key, asText(entry.jwt) ?? '');
    this.proofs += 1;
    if (fault) throw new LogFault(`The proof of ${key.jwk.kid} is no good: ${fault}.`);
    const fingerprint = fingerprintOf(key);
    if (key.ctid === this.ctid && !this.state.proven.has(fingerprint)) {
      const named = { key: key.jwk.kid, thumbprint: thumbprintOf(key.jwk as PublicJwk) };
      this.deeds.push({ index, at: asText(entry.at), did: key.sub, change: 'key.proven', ...named });
    }
    this.state.proven.add(fingerprint);
    this.state.unproven.delete(fingerprint);
  }
}
