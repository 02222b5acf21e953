const SEGMENT_BYTES = 1024 * 1024;

/** Where each part of a record lies. */
const LENGTH = 0;
const SIGNED_AT = 4;
const RENEW_AT = 8;
const ASKED_FOR = 12;
const JWT = 13;

export interface Statement {
  jwt: string;
  /** In epoch seconds. */
  signedAt: number;
  renewAt: number;
}

interface Segment {
  bytes: Buffer;
  used: number;
  /** Whose records it holds, in the order of their offsets. */
  dids: Set<string>;
}

/**
 * Signed statements by DID, in a ring of 1 MiB segments. They lie outside the JavaScript heap, so that the bound is
 * exact and turnover leaves no garbage. Eviction is CLOCK: when a segment's turn comes, the statements that were asked
 * for since its last turn stay.
 */
export class StatementCache {
  /** Of the statements that are held. */
  bytes = 0;
  /** A segment's number times its size, plus the offset in it. */
  private readonly places = new Map<string, number>();
  private readonly segments: Segment[] = [];
  private hand = -1;
  /** What it held when a whole round found no room. Large records leave the end of each segment empty. */
  private fullAt = Infinity;

  /** The bound may change. A lower one takes hold with the next segment that is needed. */
  constructor(private readonly maxMegabytes: () => number) {}

  get size(): number {
    return this.places.size;
  }

  get hasRoom(): boolean {
    return this.bytes < 0.9 * Math.min(this.fullAt, this.maxMegabytes() * SEGMENT_BYTES);
  }

  get(did: string): Statement | undefined {
    const place = this.places.get(did);
    if (place === undefined) return undefined;
    const { bytes } = this.segmentAt(place);
    const offset = place % SEGMENT_BYTES;
    bytes[offset + ASKED_FOR] = 1;
    return {
      jwt: bytes.toString('latin1', offset + JWT, offset + bytes.readUInt32LE(offset + LENGTH)),
      signedAt: bytes.readUInt32LE(offset + SIGNED_AT),
      renewAt: bytes.readUInt32LE(offset + RENEW_AT),
    };
  }

  /** Asking this does not count as demand. */
  renewAt(did: string): number | undefined {
    const place = this.places.get(did);
    return place === undefined ? undefined : this.read(place, RENEW_AT);
  }

  oldestSignedAt(): number {
    let oldest = Infinity;
    for (const place of this.places.values()) oldest = Math.min(oldest, this.read(place, SIGNED_AT));
    return oldest;
  }

  /** A statement that is larger than a segment is not kept. */
  set(did: string, { jwt, signedAt, renewAt }: Statement): void {
    this.delete(did);
    const length = JWT + jwt.length;
    if (length > SEGMENT_BYTES) return;
    const segment = this.segmentWithRoom(length);
    const { bytes, used: offset } = segment;
    bytes.writeUInt32LE(length, offset + LENGTH);
    bytes.writeUInt32LE(signedAt, offset + SIGNED_AT);
    bytes.writeUInt32LE(renewAt, offset + RENEW_AT);
    bytes[offset + ASKED_FOR] = 0;
    bytes.write(jwt, offset + JWT, 'latin1');
    segment.dids.add(did);
    segment.used += length;
    this.places.set(did, this.hand * SEGMENT_BYTES + offset);
    this.bytes += length;
  }

  delete(did: string): void {
    const place = this.places.get(did);
    if (place === undefined) return;
    this.bytes -= this.read(place, LENGTH);
    this.segmentAt(place).dids.delete(did);
    this.places.delete(did);
  }

  /** Keeps the segments, whose memory would otherwise be held twice until the next collection. */
  clear(): void {
    this.places.clear();
    for (const segment of this.segments) Object.assign(segment, { used: 0, dids: new Set() });
    this.bytes = 0;
    this.hand = -1;
    this.fullAt = Infinity;
  }

  private segmentWithRoom(length: number): Segment {
    for (let turns = 0; ; turns += 1) {
      const segment = this.segments[this.hand];
      if (segment && segment.used + length <= SEGMENT_BYTES) return segment;
      const limit = this.maxMegabytes();
      for (const { dids } of this.segments.slice(limit)) for (const did of dids) this.delete(did);
      this.segments.splice(limit);
      if (turns === limit) this.fullAt = this.bytes;
      this.hand = (this.hand + 1) % limit;
      // While there is room, closing the gaps that deleted records left is enough.
      if (this.hand < this.segments.length) this.compact(this.hasRoom && turns < limit);
      else this.hand = this.addSegment();
    }
  }

  private addSegment(): number {
    return this.segments.push({ bytes: Buffer.allocUnsafeSlow(SEGMENT_BYTES), used: 0, dids: new Set() }) - 1;
  }

  private compact(keepAll: boolean): void {
    const start = this.hand * SEGMENT_BYTES;
    const segment = this.segmentAt(start);
    const { bytes } = segment;
    segment.used = 0;
    for (const did of segment.dids) {
      const offset = (this.places.get(did) as number) - start;
      if (!keepAll && bytes[offset + ASKED_FOR] === 0) {
        this.delete(did);
        continue;
      }
      const length = bytes.readUInt32LE(offset + LENGTH);
      if (!keepAll) bytes[offset + ASKED_FOR] = 0;
      bytes.copyWithin(segment.used, offset, offset + length);
      this.places.set(did, start + segment.used);
      segment.used += length;
    }
  }

  private segmentAt(place: number): Segment {
    return this.segments[Math.floor(place / SEGMENT_BYTES)] as Segment;
  }

  private read(place: number, part: number): number {
    return this.segmentAt(place).bytes.readUInt32LE((place % SEGMENT_BYTES) + part);
  }
}
