import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { ctidOf, MAX_RECORD_BYTES, nodesOf } from './ctdl-record.js';

interface IndexedFile {
  version: string;
  /** Undefined for a file that cannot be read as a record. */
  ctids?: string[];
}

/** A folder of CTDL files under any names. Files may be added and changed while the server runs. */
export class RecordFolder {
  private files = new Map<string, IndexedFile>();
  private nameByCtid = new Map<string, string>();
  private scanning?: Promise<void>;

  constructor(private readonly folder: string) {}

  async read(ctid: string): Promise<Buffer | undefined> {
    return (await this.readIndexed(ctid)) ?? (await this.scan().then(() => this.readIndexed(ctid)));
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
      files.set(name, known?.version === version ? known : { version, ctids: await this.ctidsIn(name) });
    }
    this.files = files;
    this.nameByCtid = new Map([...files].flatMap(([name, { ctids = [] }]) => ctids.map((ctid) => [ctid, name])));
  }

  private async ctidsIn(name: string): Promise<string[] | undefined> {
    const bytes = await this.bytesOf(name);
    return bytes && nodesOf(bytes)?.flatMap((node) => ctidOf(node) ?? []);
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
