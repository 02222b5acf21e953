import { AnswerFile, CELL_UNIT, type FileOptions } from './answer-file.js';

/** The numbers in a slot's entry. A length of 0 means that the slot is empty. */
const LENGTH = 0;
const CELL = 1;
const SIGNED_AT = 2;
const RENEW_AT = 3;
const MARK = 4;
const ENTRY = 5;

/** The rest of the bound is left for answers that someone has asked for. */
const SIGNED_AHEAD_SHARE = 0.75;
/** For this long after a fault of the disk, nothing is signed ahead and no other fault is reported. */
const FAULT_MS = 60_000;

export interface Statement {
  jwt: string;
  /** In epoch seconds. */
  signedAt: number;
  renewAt: number;
}

/** Four bytes of the signature. After a write that the disk took and then lost, a cell would show its earlier answer. */
const markOf = (bytes: Buffer, length: number): number => bytes.readUInt32LE(length - 8);

/**
 * Signed answers on disk, by their DID's slot in the index. Memory holds 20 bytes for each slot. Nothing is evicted, so
 * no flood of lookups can keep the disk writing: an answer that finds no room is not kept, and is signed when asked for.
 */
export class AnswerStore {
  /** Of the answers that are held. */
  bytes = 0;
  size = 0;
  /** Answers that could not be kept, or not be read back. */
  readonly failures = { full: 0, disk: 0 };
  private entries = new Uint32Array(0);
  private readonly file: AnswerFile;
  private faultAt = -Infinity;

  constructor(private readonly options: FileOptions & { onFault(error: unknown): void }) {
    this.file = new AnswerFile(options);
  }

  get diskBytes(): number {
    return this.file.size;
  }

  /** Whether there is room for answers that no one has asked for yet. */
  get hasRoom(): boolean {
    return this.bytes < SIGNED_AHEAD_SHARE * this.options.maxBytes && performance.now() > this.faultAt + FAULT_MS;
  }

  get(slot: number): string | undefined {
    const length = this.field(slot, LENGTH);
    if (length === 0) return undefined;
    try {
      const bytes = this.file.read(this.field(slot, CELL) * CELL_UNIT, length);
      if (markOf(bytes, length) !== this.field(slot, MARK)) throw new Error('The file does not hold what was written.');
      return bytes.toString('latin1', 0, length);
    } catch (error) {
      this.delete(slot);
      return this.fault(error);
    }
  }

  /** 0 for an answer that is not held. */
  signedAt(slot: number): number {
    return this.field(slot, SIGNED_AT);
  }

  /** 0 for an answer that is not held. */
  renewAt(slot: number): number {
    return this.field(slot, RENEW_AT);
  }

  oldestSignedAt(): number {
    let oldest = Infinity;
    for (let slot = 0; slot < this.slots; slot += 1) oldest = Math.min(oldest, this.signedAt(slot) || Infinity);
    return oldest;
  }

  set(slot: number, { jwt, signedAt, renewAt }: Statement): void {
    this.delete(slot);
    const bytes = Buffer.from(jwt, 'latin1');
    const offset = this.write(bytes);
    if (offset === undefined) return;
    if (slot >= this.slots) this.grow(slot);
    this.entries.set([bytes.length, offset / CELL_UNIT, signedAt, renewAt, markOf(bytes, bytes.length)], slot * ENTRY);
    this.bytes += bytes.length;
    this.size += 1;
  }

  delete(slot: number): void {
    const length = this.field(slot, LENGTH);
    if (length === 0) return;
    this.file.free(this.field(slot, CELL) * CELL_UNIT, length);
    this.entries.fill(0, slot * ENTRY, (slot + 1) * ENTRY);
    this.bytes -= length;
    this.size -= 1;
  }

  deleteSignedBefore(time: number): void {
    for (let slot = 0; slot < this.slots; slot += 1) if (this.signedAt(slot) < time) this.delete(slot);
  }

  clear(): void {
    this.entries.fill(0);
    this.file.freeAll();
    this.bytes = this.size = 0;
  }

  private get slots(): number {
    return this.entries.length / ENTRY;
  }

  private field(slot: number, field: number): number {
    return this.entries[slot * ENTRY + field] ?? 0;
  }

  private grow(slot: number): void {
    const entries = new Uint32Array(Math.ceil((slot + 1000) * 1.25) * ENTRY);
    entries.set(this.entries);
    this.entries = entries;
  }

  private write(bytes: Buffer): number | undefined {
    try {
      const offset = this.file.write(bytes);
      if (offset === undefined) this.failures.full += 1;
      return offset;
    } catch (error) {
      return this.fault(error);
    }
  }

  private fault(error: unknown): undefined {
    this.failures.disk += 1;
    if (performance.now() < this.faultAt + FAULT_MS) return;
    this.faultAt = performance.now();
    this.options.onFault(error);
  }
}
