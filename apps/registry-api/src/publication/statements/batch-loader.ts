import { setImmediate as nextTurn } from 'node:timers/promises';

interface Source<Value> {
  batchSize: number;
  /** Leaves out the keys that have no value. */
  read(keys: string[]): Promise<Map<string, Value>>;
  /** Called only for a value that no change has overtaken. */
  keep(key: string, value: Value): void;
}

interface Waiting<Value> {
  promise: Promise<Value | undefined>;
  resolve(value: Value | undefined): void;
  reject(error: unknown): void;
}

/** Loads many keys with one read, one read at a time. Callers who want the same key share its load. */
export class BatchLoader<Value> {
  private readonly waiting = new Map<string, Waiting<Value>>();
  /** The keys of the read under way that have not changed since it began. */
  private readonly reading = new Set<string>();
  private busy = false;

  constructor(private readonly source: Source<Value>) {}

  load(key: string): Promise<Value | undefined> {
    const known = this.waiting.get(key);
    if (known) return known.promise;
    const waiting = {} as Waiting<Value>;
    waiting.promise = new Promise((resolve, reject) => {
      waiting.resolve = resolve;
      waiting.reject = reject;
    });
    this.waiting.set(key, waiting);
    if (!this.busy) void this.drain();
    return waiting.promise;
  }

  /** The read under way may have seen the key as it was, so its value is dropped and the key is read again. */
  changed(key: string): void {
    this.reading.delete(key);
  }

  allChanged(): void {
    this.reading.clear();
  }

  private async drain(): Promise<void> {
    this.busy = true;
    while (this.waiting.size > 0) {
      // Requests that arrived together join the batch.
      await nextTurn();
      await this.readBatch();
    }
    this.busy = false;
  }

  private async readBatch(): Promise<void> {
    for (const key of this.waiting.keys()) {
      if (this.reading.add(key).size === this.source.batchSize) break;
    }
    try {
      const values = await this.source.read([...this.reading]);
      for (const key of this.reading) {
        const value = values.get(key);
        if (value !== undefined) this.source.keep(key, value);
        this.waiting.get(key)?.resolve(value);
        this.waiting.delete(key);
      }
    } catch (error) {
      // Those further back would each wait for the same failure in turn.
      for (const waiting of this.waiting.values()) waiting.reject(error);
      this.waiting.clear();
    }
    this.reading.clear();
  }
}
