import { createReadStream, existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { CeError } from '../command/ce-error.js';
import { fileError } from '../files/file-error.js';
import { writeWhole } from '../files/write-whole.js';

const FORMAT = { format: 'issuer-identity-registry-audit', version: 1 };

/** A hexadecimal digest in a third less room. */
export const compact = (digest: string): string => Buffer.from(digest, 'hex').toString('base64url');

export interface LoggedIssuer {
  record: string;
  logo?: string;
  /** When the log first named it, in epoch seconds. */
  since: number;
  /** The `logCount` of the log that has its latest entry. */
  log: number;
}

interface Position {
  registry?: string;
  /** The log that was read last, and its checkpoint. */
  seen?: { vkey: string; checkpoint: string };
  logCount: number;
  /** Whether that log has taken in all that the registry held when it began. */
  filled: boolean;
}

type Line =
  | ['issuer', string, LoggedIssuer]
  | ['superseded', string, number]
  | ['proven' | 'anchor', string]
  | ['unproven', string, string]
  | ['end'];

/** What the entries so far add up to, so that a later audit need only read what is new. */
export class AuditState {
  position: Position = { logCount: 0, filled: false };
  readonly issuers = new Map<string, LoggedIssuer>();
  /** When each earlier record gave way to the next, by its digest. A snapshot may still show it. */
  readonly superseded = new Map<string, number>();
  readonly proven = new Set<string>();
  /** Keys that a record names, and whose proof has not come yet, each with its description. */
  readonly unproven = new Map<string, string>();
  readonly anchorKeys = new Set<string>();

  /** JSON Lines, since a large registry's state is too large to parse at once. */
  static async read(path: string): Promise<AuditState> {
    const state = new AuditState();
    if (!existsSync(path)) return state;
    let [begun, ended] = [false, false];
    try {
      for await (const text of createInterface({ input: createReadStream(path) })) {
        if (begun) ended = state.take(JSON.parse(text) as Line);
        else {
          const { format, version, ...position } = JSON.parse(text) as Position & typeof FORMAT;
          if (format !== FORMAT.format || version !== FORMAT.version) throw new SyntaxError();
          [state.position, begun] = [position, true];
        }
      }
      if (begun && !ended) throw new SyntaxError();
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof TypeError)) throw fileError(error, 'read', path);
      throw new CeError('usage', `${path} is not the state of an audit, or is damaged. Give --state another file.`);
    }
    return state;
  }

  async write(path: string): Promise<void> {
    await writeBeside(path, this.text());
  }

  private take(line: Line): boolean {
    if (line[0] === 'issuer') this.issuers.set(line[1], line[2]);
    else if (line[0] === 'superseded') this.superseded.set(line[1], line[2]);
    else if (line[0] === 'proven') this.proven.add(line[1]);
    else if (line[0] === 'anchor') this.anchorKeys.add(line[1]);
    else if (line[0] === 'unproven') this.unproven.set(line[1], line[2]);
    return line[0] === 'end';
  }

  private *lines(): Generator<Line> {
    for (const [did, issuer] of this.issuers) yield ['issuer', did, issuer];
    for (const [record, at] of this.superseded) yield ['superseded', record, at];
    for (const key of this.proven) yield ['proven', key];
    for (const key of this.anchorKeys) yield ['anchor', key];
    for (const [key, description] of this.unproven) yield ['unproven', key, description];
    yield ['end'];
  }

  private *text(): Generator<string> {
    let text = `${JSON.stringify({ ...FORMAT, ...this.position })}\n`;
    for (const line of this.lines()) {
      text += `${JSON.stringify(line)}\n`;
      if (text.length < 65_536) continue;
      yield text;
      text = '';
    }
    yield text;
  }
}

/** Writes the state, or a file beside it, making their folder if need be. */
export async function writeBeside(path: string, content: string | Iterable<string>): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw fileError(error, 'write', dirname(path));
  });
  await writeWhole(path, content);
}
