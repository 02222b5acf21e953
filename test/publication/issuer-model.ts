/** `a` and `c` take turns under one id. */
export const KEY_IDS = { a: 'one', b: 'two', c: 'one' } as const;
export type KeyName = keyof typeof KEY_IDS;
export type Party = 'alpha' | 'beta';
type Reason = 'retired' | 'compromised' | 'policy';
type Window = { validFrom: string | null; validUntil: string | null };

export type Step =
  | { action: 'prove'; key: KeyName; by: Party }
  | { action: 'remove-key'; key: KeyName; reason: Reason }
  | { action: 'revoke'; reason: Reason }
  | { action: 'set-window'; window: Window }
  | { action: 'suspend' | 'reinstate' | 'suspend-organization' | 'reinstate-organization' };

interface Tenure {
  party: Party;
  window: Window;
  endedForPolicy?: boolean;
}

/** A time between two changes, with how things then stood. A compromise can still take that standing away. */
export interface Moment {
  time: string;
  index: number;
  tenure: Tenure;
  registration: number;
  standing: boolean;
  keys: KeyName[];
}

const NO_WINDOW = { validFrom: null, validUntil: null };

/** The rules of docs/issuer/rules.md for one DID, written with no code of the server's. */
export class IssuerModel {
  keys = new Set<KeyName>(['a']);
  tenure: Tenure = { party: 'alpha', window: NO_WINDOW };
  revoked?: Reason;
  history = ['issuer.registered'];
  moments: Moment[] = [];
  leaked = new Set<KeyName>();
  /** Each party's keys, with its last retirement: the reason, and the first moment after it. */
  provenBy = { alpha: new Map([['a', undefined]]), beta: new Map() } as Record<
    Party,
    Map<KeyName, { reason: string; index: number } | undefined>
  >;
  private registration = 0;
  private suspended = false;
  private organizationSuspended = false;
  /** The keys that were proven for the present registration. */
  private proven = new Set<KeyName>(['a']);

  constructor() {
    this.remember('2010-06-01T00:00:00.000Z');
  }

  get status() {
    if (this.revoked) return 'revoked';
    if (this.suspended || this.organizationSuspended) return 'suspended';
    return this.keys.size > 0 ? 'active' : 'unproven';
  }

  /** What the statement lists as retired. */
  get retired() {
    const own = [...this.provenBy[this.tenure.party]].flatMap(([key, end]) =>
      end ? [[key, end.reason] as const] : [],
    );
    return new Map([...own, ...[...this.leaked].map((key) => [key, 'compromised'] as const)]);
  }

  momentAt(time: string): Moment {
    const { tenure, registration } = this;
    const standing = ['active', 'unproven'].includes(this.status);
    return { time, index: this.moments.length, tenure, registration, standing, keys: [...this.keys] };
  }

  remember(time: string) {
    this.moments.push(this.momentAt(time));
  }

  /** TRQP's answer. */
  authorizedAt(moment: Moment) {
    return this.stoodAt(moment) && moment.keys.some((key) => !this.leaked.has(key));
  }

  /** Whether the verifier still takes the word of this moment's holder. */
  vouchesFor({ tenure }: Moment) {
    const barred = tenure.party === this.tenure.party && !['active', 'unproven'].includes(this.status);
    return !barred && !tenure.endedForPolicy;
  }

  /** In whose name a credential is trusted, if in any. */
  issuerOf(key: KeyName, issued: Moment, signed: Moment): Party | undefined {
    const own = this.provenBy[issued.tenure.party];
    const goodKey = own.has(key) && !this.leaked.has(key) && signed.index < (own.get(key)?.index ?? Infinity);
    return goodKey && this.stoodAt(issued) && this.vouchesFor(issued) ? issued.tenure.party : undefined;
  }

  allows(step: Step): boolean {
    const free = !this.suspended && !this.organizationSuspended;
    switch (step.action) {
      case 'prove':
        return free && !this.keys.has(step.key) && !this.leaked.has(step.key);
      case 'remove-key':
        if (step.reason !== 'compromised') return this.keys.has(step.key);
        return !this.leaked.has(step.key) && Object.values(this.provenBy).some((keys) => keys.has(step.key));
      case 'revoke':
        return !this.revoked;
      case 'set-window':
        return free && !this.revoked && JSON.stringify(step.window) !== JSON.stringify(this.tenure.window);
      case 'suspend':
        return !this.suspended && !this.revoked;
      case 'reinstate':
        return this.suspended;
      case 'suspend-organization':
        return !this.organizationSuspended && !this.revoked;
      case 'reinstate-organization':
        return this.organizationSuspended;
    }
  }

  /** Only a revoked DID can go to another party. */
  prover({ by }: { by: Party }): Party {
    return this.revoked ? by : this.tenure.party;
  }

  apply(step: Step): void {
    switch (step.action) {
      case 'prove':
        return this.prove(step.key, this.prover(step));
      case 'remove-key':
        this.retire([step.key], step.reason);
        return this.note('updated');
      case 'revoke':
        return this.revoke(step.reason);
      case 'set-window':
        this.tenure.window = { ...step.window };
        return this.note('updated');
      case 'suspend':
      case 'reinstate':
        this.suspended = step.action === 'suspend';
        return this.note(this.suspended ? 'suspended' : 'reinstated');
      default:
        this.organizationSuspended = step.action === 'suspend-organization';
        if (!this.revoked && !this.suspended) this.note(this.organizationSuspended ? 'suspended' : 'reinstated');
    }
  }

  private stoodAt({ time, tenure: { window }, standing }: Moment) {
    const date = time.slice(0, 10);
    return standing && date >= (window.validFrom ?? date) && date <= (window.validUntil ?? date);
  }

  private prove(key: KeyName, party: Party) {
    this.note(this.revoked ? 'registered' : 'updated');
    if (party !== this.tenure.party) {
      this.tenure.endedForPolicy = this.revoked === 'policy';
      this.tenure = { party, window: NO_WINDOW };
    }
    if (this.revoked) {
      this.revoked = undefined;
      this.registration += 1;
      this.tenure.window = NO_WINDOW;
      this.proven.clear();
    }
    this.retire(
      [...this.keys].filter((other) => KEY_IDS[other] === KEY_IDS[key]),
      'superseded',
    );
    this.keys.add(key);
    this.proven.add(key);
    this.provenBy[party].set(key, undefined);
  }

  private revoke(reason: Reason) {
    this.revoked = reason;
    this.note('revoked');
    this.retire([...(reason === 'compromised' ? this.proven : this.keys)], reason);
    if (reason !== 'compromised') return;
    for (const moment of this.moments) if (moment.registration === this.registration) moment.standing = false;
  }

  private retire(keys: KeyName[], reason: string) {
    for (const key of keys) {
      if (reason === 'compromised') this.leaked.add(key);
      if (this.keys.delete(key)) this.provenBy[this.tenure.party].set(key, { reason, index: this.moments.length });
    }
  }

  private note(event: string) {
    this.history.push(`issuer.${event}`);
  }
}
