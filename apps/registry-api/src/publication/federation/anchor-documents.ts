import {
  ENTITY_STATEMENT_TYPE,
  entityConfigurationClaims,
  HISTORICAL_KEYS_TYPE,
  historicalKeysClaims,
} from '@app/federation';
import { Injectable } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import { anchorDidDocument } from '../../anchor/did-document.js';
import type { KeyRing } from '../../anchor/key-ring.js';
import { type Answer, cacheable, JSON_TYPE } from '../answers/answer.js';
import { signedAnswer } from '../answers/signed-answer.js';
import { Replica } from '../replica/replica.js';

const RENEWAL_MS = 3600_000;

type Documents = Record<'configuration' | 'historicalKeys' | 'didDocument', Answer>;

/** What the anchor says about itself. It is signed again each hour, and whenever its keys or its log change. */
@Injectable()
export class AnchorDocuments {
  private edition?: { ring: KeyRing; log: Anchor['log']; until: number; documents: Promise<Documents> };

  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
  ) {}

  async answer(name: keyof Documents): Promise<Answer> {
    if (!this.replica.freshness.mayServe()) await this.replica.requireServing();
    const { keys: ring, log } = this.anchor;
    if (this.edition?.ring !== ring || this.edition.log !== log || this.edition.until <= Date.now()) {
      const now = new Date();
      const until = Math.min(now.getTime() + RENEWAL_MS, ring.nextChangeAfter(now));
      this.edition = { ring, log, until, documents: this.sign(ring, now) };
    }
    return (await this.edition.documents)[name];
  }

  private async sign(ring: KeyRing, now: Date): Promise<Documents> {
    const facts = this.anchor.factsAt(now);
    const signer = ring.signerAt(now);
    // Dated to when the keys were last confirmed, so that a server which has not heard of a rotation
    // signs no configuration that is still alive when the new key begins to sign.
    const confirmedAt = new Date(now.getTime() - this.replica.freshness.ageMs());
    const [configuration, historicalKeys] = await Promise.all([
      signedAnswer(ENTITY_STATEMENT_TYPE, entityConfigurationClaims(facts, confirmedAt), signer),
      signedAnswer(HISTORICAL_KEYS_TYPE, historicalKeysClaims(facts.entityId, ring.replaced, now), signer),
    ]);
    return {
      configuration,
      historicalKeys,
      didDocument: cacheable(JSON_TYPE, JSON.stringify(anchorDidDocument(facts))),
    };
  }
}
