import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { ctidOf, type Listing, listingOf, MAX_RECORD_BYTES, nodesOf } from './ctdl-record.js';

interface IndexedFile {
  version: string;
  /** Undefined for a file that cannot be read as a record. */
  ctids?: string[];
  listings?: Listing[];
}

/** A folder of more files than this is too slow to look through again for each search. */
const MANY_FILES = 1000;
const LARGE_SCAN_KEPT_MS = 30_000;

/** A folder of CTDL files under any names. Files may be added and changed while the server runs. */
export class RecordFolder {
  private files = new Map<string, IndexedFile>();
  private nameByCtid = new Map<string, string>();
  private scanning?: Promise<void>;
  private listedUntil = 0;

  constructor(private readonly folder: string) {}

  async read(ctid: string): Promise<Buffer | undefined> {
    return (await this.readIndexed(ctid)) ?? (await this.scan().then(() => this.readIndexed(ctid)));
  }

  /** Each organization once, from the file that `read` would take it from. */
  async list(): Promise<Listing[]> {
    if (performance.now() >= this.listedUntil) {
      await this.scan();
      if (this.files.size > MANY_FILES) this.listedUntil = performance.now() + LARGE_SCAN_KEPT_MS;
    }
    return [...this.files].flatMap(([name, { listings = [] }]) =>
      listings.filter(({ ctid }) => this.nameByCtid.get(ctid) === name),
    );
  }

  /** The files that the last scan could not read. */
  get unreadable(): string[] {
    return [...this.files].filter(([, { ctids }]) => !ctids).map(([name]) => name);
  }

  private async readIndexed(ctid: string): Promise<Buffer | undefined> {
    const name = this.nameByCtid.get(ctid);
    if (!name || (await this.versionOf(name)) !== this.files.get(name)?.version) return undefined;
    return this.bytesOf(name);
  }

  private scan(): Promise<void> {
    return (this.scanning ??= this.index().finally(() => (this.scanning = undefined)));
  }

  private async index(): Promise<void> {
    const names = await readdir(this.folder).catch(() => {
      throw new RegistryError(
        'credential_registry_unavailable',
        'The folder in IIR_ORGANIZATIONS_DIR cannot be read. Tell the operator.',
      );
    });
    const files = new Map<string, IndexedFile>();
    for (const name of names.filter((candidate) => /\.json(ld)?$/i.test(candidate)).sort()) {
      const version = await this.versionOf(name);
      const known = this.files.get(name);
      files.set(name, known?.version === version ? known : { version, ...(await this.contentsOf(name)) });
    }
    this.files = files;
    this.nameByCtid = new Map([...files].flatMap(([name, { ctids = [] }]) => ctids.map((ctid) => [ctid, name])));
  }

  private async contentsOf(name: string): Promise<Omit<IndexedFile, 'version'>> {
    const bytes = await this.bytesOf(name);
    const nodes = bytes && nodesOf(bytes);
    return {
      ctids: nodes?.flatMap((node) => ctidOf(node) ?? []),
      listings: nodes?.flatMap((node) => listingOf(node) ?? []),
    };
  }

  private async versionOf(name: string): Promise<string> {
    const file = await stat(join(this.folder, name)).catch(() => undefined);
    return `${file?.mtimeMs} ${file?.size}`;
  }

  private async bytesOf(name: string): Promise<Buffer | undefined> {
    const path = join(this.folder, name);
    try {
      return (await stat(path)).size > MAX_RECORD_BYTES ? undefined : await readFile(path);
    } catch {
      return undefined;
    }
  }
}
