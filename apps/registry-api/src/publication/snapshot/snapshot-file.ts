import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';

const CHUNK_BYTES = 64 * 1024;

/** Bytes in a temporary file that has no name, so that not even a crash leaves it behind. Many may read it at once. */
export class SnapshotFile {
  size = 0;
  /** The owner, and each download under way. */
  private users = 1;

  private constructor(private readonly handle: FileHandle) {}

  static async create(): Promise<SnapshotFile> {
    const path = join(tmpdir(), `iir-snapshot-${randomUUID()}`);
    const handle = await open(path, 'wx+', 0o600);
    await rm(path);
    return new SnapshotFile(handle);
  }

  async fill(chunks: AsyncIterable<Buffer>): Promise<void> {
    for await (const chunk of chunks) {
      await this.handle.appendFile(chunk);
      this.size += chunk.length;
    }
  }

  read(): Readable {
    this.users += 1;
    return Readable.from(this.chunks(), { objectMode: false }).once('close', () => this.release());
  }

  release(): void {
    this.users -= 1;
    if (this.users === 0) this.handle.close().catch(() => undefined);
  }

  private async *chunks(): AsyncGenerator<Buffer> {
    for (let position = 0; position < this.size; position += CHUNK_BYTES) {
      const { buffer, bytesRead } = await this.handle.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, position);
      yield buffer.subarray(0, bytesRead);
    }
  }
}
