import { Injectable } from '@nestjs/common';
import { ArrayOverlap, DataSource, LessThan } from 'typeorm';
import { v7 as timeOrderedId } from 'uuid';
import { type Page, readCursor, toPage } from '../../platform/http/page.js';
import { requireOnboarded } from '../callers/require-onboarded.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { AccessChanges } from '../callers/access-changes.js';
import { idKey } from '../callers/access.schemas.js';
import { type Caller, hasRole, requireRole } from '../callers/caller.js';
import { personIdOf, requirePerson } from '../callers/person-caller.js';
import { hashOf, newSecretToken } from '../callers/secret-token.js';
import { ApiToken } from './api-token.entity.js';
import { revokeFor } from './revoke.js';
import { type NewToken, type TokenBody, type TokensQuery, type TokenView, toToken } from './tokens.schemas.js';

/** Lets the server, and secret scanners, tell an API token at a glance. */
export const API_TOKEN_PREFIX = 'iir_';
const LAST_USE_PRECISION_MS = 60_000;

const administered = (caller: Caller, ctids: Iterable<string>): string[] =>
  [...ctids].filter((ctid) => hasRole(caller, ctid, 'admin'));

@Injectable()
export class ApiTokens {
  constructor(
    private readonly dataSource: DataSource,
    private readonly changes: AccessChanges,
  ) {}

  /** A token acts as a member of its organizations, whoever made it. */
  async callerFor(token: string): Promise<Caller> {
    const db = this.dataSource.manager;
    const found = await db.findOneBy(ApiToken, { tokenHash: hashOf(token) });
    if (!found) {
      throw new RegistryError(
        'not_signed_in',
        "This API token is unknown or revoked, or its maker lost access. Ask your organization's admin for a new one.",
      );
    }
    const { id, name, ctids, lastUsedAt } = found;
    const now = new Date();
    if (!lastUsedAt || +now - +lastUsedAt > LAST_USE_PRECISION_MS)
      await db.update(ApiToken, { id }, { lastUsedAt: now });
    const roles = new Map(ctids.map((ctid) => [ctid, 'member' as const]));
    return { kind: 'api-token', id, label: `API token "${name}"`, operator: false, roles };
  }

  create(asking: Caller, body: TokenBody): Promise<NewToken> {
    if (!asking.operator) requirePerson(asking, 'make tokens');
    const ctids = [...new Set(body.ctids)];
    return this.changes.commit(asking, async (change, caller) => {
      for (const ctid of ctids) requireRole(caller, ctid, 'admin');
      await requireOnboarded(change.tx, ctids);
      const token = API_TOKEN_PREFIX + newSecretToken();
      const row: ApiToken = {
        id: timeOrderedId(),
        tokenHash: hashOf(token),
        name: body.name,
        ctids,
        makerId: personIdOf(caller),
        createdAt: change.now,
        lastUsedAt: null,
      };
      await change.tx.insert(ApiToken, row);
      for (const ctid of ctids)
        change.record({ type: 'token.created', ctid, data: { tokenId: row.id, name: row.name } });
      return { ...toToken(row), token };
    });
  }

  async page(caller: Caller, { ctid, cursor, limit }: TokensQuery): Promise<Page<TokenView>> {
    if (ctid) requireRole(caller, ctid, 'admin');
    const wanted = ctid ? [ctid] : caller.operator ? undefined : administered(caller, caller.roles.keys());
    const [before] = readCursor(cursor, idKey) ?? [];
    const tokens = await this.dataSource.manager.find(ApiToken, {
      where: { ...(wanted && { ctids: ArrayOverlap(wanted) }), ...(before && { id: LessThan(before) }) },
      relations: { maker: true },
      order: { id: 'DESC' },
      take: limit + 1,
    });
    return toPage(
      tokens,
      limit,
      ({ id }) => [id],
      (token) => toToken({ ...token, ctids: administered(caller, token.ctids) }),
    );
  }

  /** An admin revokes a token for their own organizations, and cannot take it from others. */
  revoke(asking: Caller, id: string): Promise<void> {
    return this.changes.commit(asking, async (change, caller) => {
      const token = await change.tx.findOneBy(ApiToken, { id });
      if (!token) throw new RegistryError('not_found', 'No API token has this id. It may be revoked already.');
      const ctids = administered(caller, token.ctids);
      if (ctids.length === 0) {
        throw new RegistryError('forbidden', "Only an admin of a token's organization may revoke it. Ask one.");
      }
      await revokeFor(change, token, ctids);
    });
  }
}
