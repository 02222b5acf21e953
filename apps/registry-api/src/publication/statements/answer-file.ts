import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, statfsSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';

/** Every cell's size, and so its offset, is a multiple of this. */
export const CELL_UNIT = 64;
/** The disk's free space is looked at whenever the file has grown by this much. */
const GROWTH_STEP = 256 * 1024;

export interface FileOptions {
  folder: string;
  maxBytes: number;
  /** The space that is left on the folder's disk. */
  freeBytes?: () => number;
}

/** Sizes rise by a sixteenth at most, so little is wasted, and an answer that is signed again fits its old cell. */
function cellSize(length: number): number {
  const step = Math.max(CELL_UNIT, 2 ** (27 - Math.clz32(length)));
  return Math.ceil(length / step) * step;
}

/**
 * Cells of bytes in a file that has no name, so that not even a crash leaves it behind. A freed cell is used again for
 * an answer of its size, so the file needs no compacting.
 *
 * Its calls block. The operating system keeps what is in demand in memory, where a read costs less than a trip through
 * the thread pool would; and no cell can change hands during a read.
 */
export class AnswerFile {
  /** What it takes of the disk. */
  size = 0;
  private descriptor?: number;
  private end = 0;
  private mayGrowTo = 0;
  private readonly freeCells = new Map<number, number[]>();
  private buffer = Buffer.allocUnsafeSlow(4096);

  constructor(private readonly options: FileOptions) {}

  /** Gives the offset, or nothing when the bound is reached. Throws when the disk refuses. */
  write(bytes: Buffer): number | undefined {
    const offset = this.freeCells.get(cellSize(bytes.length))?.pop() ?? this.addCell(cellSize(bytes.length));
    if (offset === undefined) return undefined;
    try {
      this.descriptor ??= openNameless(this.options.folder);
      // A disk that fills up takes a part, and gives its reason with the rest.
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, offset + done);
      }
    } catch (error) {
      this.free(offset, bytes.length);
      throw error;
    }
    this.size = Math.max(this.size, offset + bytes.length);
    return offset;
  }

  /** The bytes are at the start of the buffer, which the next read overwrites. */
  read(offset: number, length: number): Buffer {
    if (length > this.buffer.length) this.buffer = Buffer.allocUnsafeSlow(cellSize(length));
    if (readSync(this.descriptor as number, this.buffer, 0, length, offset) < length) {
      throw new Error('The file was cut short.');
    }
    return this.buffer;
  }

  free(offset: number, length: number): void {
    const size = cellSize(length);
    const cells = this.freeCells.get(size) ?? [];
    if (offset + size === this.end) this.end = offset;
    else this.freeCells.set(size, (cells.push(offset), cells));
  }

  /** The file keeps its size: it is about to be filled again, and shrinking a large one would hold up every request. */
  freeAll(): void {
    this.freeCells.clear();
    this.end = 0;
  }

  private addCell(size: number): number | undefined {
    const end = this.end + size;
    if (end > this.options.maxBytes) return undefined;
    if (end > this.mayGrowTo) {
      // The snapshot, and perhaps the database, need the same disk.
      if (this.freeBytes() < end + GROWTH_STEP) throw new Error('The disk has too little free space.');
      this.mayGrowTo = end + GROWTH_STEP;
    }
    this.end = end;
    return end - size;
  }

  private freeBytes(): number {
    if (this.options.freeBytes) return this.options.freeBytes();
    const { bavail, bsize } = statfsSync(this.options.folder);
    return bavail * bsize;
  }
}

function openNameless(folder: string): number {
  const path = join(folder, `iir-answers-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  try {
    unlinkSync(path);
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
  return descriptor;
}
