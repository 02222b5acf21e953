const SEGMENT_BYTES = 1024 * 1024;
/** Before each statement: its length, when it was signed, and when it should be signed again. */
const HEADER_BYTES = 12;

export interface Statement {
  jwt: string;
  /** In epoch seconds. */
  signedAt: number;
  renewAt: number;
}

/**
 * Signed statements by DID, in one ring of bytes. They lie outside the JavaScript heap, so that the bound is exact and
 * turnover leaves no garbage. The ring is reused a segment at a time, and a statement that is asked for shortly before
 * its segment's turn moves to the front, so that those in demand stay.
 */
export class StatementCache {
  /** Of the statements that are held. */
  bytes = 0;
  private readonly ring: Buffer;
  private readonly offsets = new Map<string, number>();
  /** The DIDs that were written to each segment. */
  private readonly segments: string[][];
  private segment = 0;
  private cursor = 0;

  constructor(megabytes: number) {
    // The system gives the pages only as they are first written.
    this.ring = Buffer.allocUnsafeSlow(megabytes * SEGMENT_BYTES);
    this.segments = Array.from({ length: megabytes }, () => []);
  }

  get size(): number {
    return this.offsets.size;
  }

  get hasRoom(): boolean {
    return this.bytes < this.ring.length * 0.85;
  }

  get(did: string): Statement | undefined {
    const offset = this.offsets.get(did);
    if (offset === undefined) return undefined;
    const start = offset + HEADER_BYTES;
    const statement = {
      jwt: this.ring.toString('latin1', start, start + this.ring.readUInt32LE(offset)),
      signedAt: this.ring.readUInt32LE(offset + 4),
      renewAt: this.ring.readUInt32LE(offset + 8),
    };
    const ahead = (offset - this.cursor + this.ring.length) % this.ring.length;
    if (ahead < this.ring.length / 8) this.set(did, statement);
    return statement;
  }

  /** When the statement should be signed again. Asking does not count as demand. */
  renewAt(did: string): number | undefined {
    const offset = this.offsets.get(did);
    return offset === undefined ? undefined : this.ring.readUInt32LE(offset + 8);
  }

  oldestSignedAt(): number {
    let oldest = Infinity;
    for (const offset of this.offsets.values()) oldest = Math.min(oldest, this.ring.readUInt32LE(offset + 4));
    return oldest;
  }

  /** A statement that is larger than a segment is not kept. */
  set(did: string, { jwt, signedAt, renewAt }: Statement): void {
    this.delete(did);
    const length = HEADER_BYTES + jwt.length;
    if (length > SEGMENT_BYTES) return;
    if (this.cursor + length > (this.segment + 1) * SEGMENT_BYTES) this.reuseNextSegment();
    this.ring.writeUInt32LE(jwt.length, this.cursor);
    this.ring.writeUInt32LE(signedAt, this.cursor + 4);
    this.ring.writeUInt32LE(renewAt, this.cursor + 8);
    this.ring.write(jwt, this.cursor + HEADER_BYTES, 'latin1');
    this.offsets.set(did, this.cursor);
    this.segments[this.segment]?.push(did);
    this.cursor += length;
    this.bytes += length;
  }

  delete(did: string): void {
    const offset = this.offsets.get(did);
    if (offset === undefined) return;
    this.bytes -= HEADER_BYTES + this.ring.readUInt32LE(offset);
    this.offsets.delete(did);
  }

  clear(): void {
    this.offsets.clear();
    for (const dids of this.segments) dids.length = 0;
    this.bytes = this.segment = this.cursor = 0;
  }

  private reuseNextSegment(): void {
    this.segment = (this.segment + 1) % this.segments.length;
    this.cursor = this.segment * SEGMENT_BYTES;
    for (const did of this.segments[this.segment]?.splice(0) ?? []) {
      if (Math.floor((this.offsets.get(did) ?? -1) / SEGMENT_BYTES) === this.segment) this.delete(did);
    }
  }
}
