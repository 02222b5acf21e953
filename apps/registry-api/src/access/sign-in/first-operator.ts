import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { lockAccess } from '../callers/access-changes.js';
import type { Caller } from '../callers/caller.js';
import { invitationLink } from '../callers/invitation-link.js';
import { Person } from '../callers/person.entity.js';
import { isSameToken, newSecretToken } from '../callers/secret-token.js';
import type { Change } from '../../platform/events/change.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { Settings } from '../../platform/settings/settings.js';
import { peopleIssuer } from './realm/identity-provider.js';

export async function dropFirstOperatorLink(tx: EntityManager, issuer: string): Promise<void> {
  await tx.query('DELETE FROM first_operator_links WHERE issuer = $1', [issuer]);
}

/** The one link that exists while no operator can sign in: on a new registry, and after a change of provider. */
@Injectable()
export class FirstOperator {
  private readonly issuer: string;

  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly secretBox: SecretBox,
  ) {
    this.issuer = peopleIssuer(settings);
  }

  /** The same on every server and at every start. */
  link(): Promise<string | undefined> {
    return this.dataSource.transaction(async (tx) => {
      await lockAccess(tx);
      if (await tx.existsBy(Person, { issuer: this.issuer, operator: true, disabled: false })) return undefined;
      return invitationLink(this.settings.publicUrl, (await this.storedToken(tx)) ?? (await this.storeNewToken(tx)));
    });
  }

  /** Makes the caller an operator if this is the link's token. Runs under the access lock. */
  async claim(change: Change, { id, label }: Caller, token: string): Promise<boolean> {
    const stored = await this.storedToken(change.tx);
    if (!stored || !isSameToken(token, stored)) return false;
    await dropFirstOperatorLink(change.tx, this.issuer);
    await change.tx.update(Person, { id }, { operator: true });
    change.record({ type: 'person.promoted', reason: 'first_operator', data: { personId: id, person: label } });
    return true;
  }

  private async storedToken(tx: EntityManager): Promise<string | undefined> {
    const [row] = await tx.query<{ sealed_token: string }[]>(
      'SELECT sealed_token FROM first_operator_links WHERE issuer = $1',
      [this.issuer],
    );
    return row && this.secretBox.open(row.sealed_token);
  }

  private async storeNewToken(tx: EntityManager): Promise<string> {
    const token = newSecretToken();
    await tx.query('INSERT INTO first_operator_links (issuer, sealed_token) VALUES ($1, $2)', [
      this.issuer,
      this.secretBox.seal(token),
    ]);
    return token;
  }
}
