import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { trustMarkType } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import { type Answer, cacheable, JSON_TYPE } from '../answers/answer.js';
import { cannotTell } from '../replica/freshness.js';
import type { IssuerIndex } from '../replica/issuer-index.js';
import { Replica } from '../replica/replica.js';
import { acceptsGzip } from './content-coding.js';
import { readListFilters } from './list-filters.js';
import { OrganizationIssuers } from './organization-issuers.js';

interface WholeList {
  index: IssuerIndex;
  version: number;
  plain: Answer;
  gzipped?: Promise<Answer>;
}

/** OpenID Federation 1.0, section 8.2. DIDs are sorted, so that every server sends the same bytes and the same tag. */
@Injectable()
export class IssuerList {
  private whole?: WholeList;

  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly organizationIssuers: OrganizationIssuers,
  ) {}

  async answer(parameters: URLSearchParams, acceptEncoding?: string): Promise<Answer> {
    const { keepsNone, ctid } = readListFilters(parameters, trustMarkType(this.anchor.identity.entityId));
    if (keepsNone) return listOf([]);
    if (ctid) return listOf((await this.organizationIssuers.of(ctid)).map(({ did }) => did));
    return this.all(acceptEncoding);
  }

  /** Built only when it is asked for after a change, and compressed only when that is asked for. */
  async all(acceptEncoding?: string): Promise<Answer> {
    await this.replica.requireServing();
    const { index, incomplete } = this.replica;
    if (incomplete) throw cannotTell();
    if (this.whole?.index !== index || this.whole.version !== index.listVersion) {
      const plain = listOf([...index.served()]);
      plain.headers.vary = 'Accept-Encoding';
      this.whole = { index, version: index.listVersion, plain };
    }
    return acceptsGzip(acceptEncoding) ? (this.whole.gzipped ??= compressed(this.whole.plain)) : this.whole.plain;
  }
}

/** Writes straight into one buffer, since the whole list as a string would double its memory. A DID needs no escapes. */
export function listOf(dids: string[]): Answer {
  if (dids.length === 0) return cacheable(JSON_TYPE, '[]');
  const body = Buffer.allocUnsafe(dids.reduce((length, did) => length + did.length + 3, 1));
  dids.sort();
  let offset = 0;
  for (let start = 0; start < dids.length; start += 1000) {
    offset += body.write(
      `${start === 0 ? '[' : ','}"${dids.slice(start, start + 1000).join('","')}"`,
      offset,
      'latin1',
    );
  }
  body.write(']', offset);
  return cacheable(JSON_TYPE, body);
}

async function compressed({ headers, body }: Answer): Promise<Answer> {
  // Keys are random and hardly compress, so a higher level costs time and saves little.
  const bytes = await promisify(gzip)(body, { level: 1, chunkSize: 256 * 1024 });
  const answer = cacheable(JSON_TYPE, bytes, headers.etag?.replace(/"$/, '-gzip"'));
  return { ...answer, headers: { ...answer.headers, vary: headers.vary, 'content-encoding': 'gzip' } };
}
