export const KEY_NAMES = ['a', 'b', 'c'] as const;
export type KeyName = (typeof KEY_NAMES)[number];
type Reason = 'retired' | 'compromised';
type Window = { validFrom: string | null; validUntil: string | null };

export type Step =
  | { action: 'prove'; key: KeyName }
  | { action: 'remove-key'; key: KeyName; reason: Reason }
  | { action: 'revoke'; reason: Reason }
  | { action: 'set-window'; window: Window }
  | { action: 'suspend' | 'reinstate' | 'suspend-organization' | 'reinstate-organization' };

/** The rules of docs/rules.md for one DID, written with no code of the server's. */
export class IssuerModel {
  keys = new Set<KeyName>(['a']);
  retired = new Map<KeyName, Reason>();
  window: Window = { validFrom: null, validUntil: null };
  revoked = false;
  history = ['issuer.registered'];
  /** Past moments, each with whether the DID was in good standing then. A compromise can still take that away. */
  moments = [{ time: '2010-06-01T00:00:00.000Z', sound: true, registration: 0 }];
  private registration = 0;
  private suspended = false;
  private organizationSuspended = false;
  /** The keys that were proven for the present registration. */
  private proven = new Set<KeyName>(['a']);

  get status() {
    if (this.revoked) return 'revoked';
    if (this.suspended || this.organizationSuspended) return 'suspended';
    return this.keys.size > 0 ? 'active' : 'unproven';
  }

  inWindow(time: string) {
    const { validFrom, validUntil } = this.window;
    const date = time.slice(0, 10);
    return date >= (validFrom ?? date) && date <= (validUntil ?? date);
  }

  remember(time: string) {
    this.moments.push({ time, sound: this.status === 'active', registration: this.registration });
  }

  allows(step: Step): boolean {
    const free = !this.suspended && !this.organizationSuspended;
    switch (step.action) {
      case 'prove':
        return free && !this.keys.has(step.key) && this.retired.get(step.key) !== 'compromised';
      case 'remove-key':
        return this.keys.has(step.key);
      case 'revoke':
        return !this.revoked;
      case 'set-window':
        return free && !this.revoked && JSON.stringify(step.window) !== JSON.stringify(this.window);
      case 'suspend':
        return !this.suspended && !this.revoked;
      case 'reinstate':
        return this.suspended;
      case 'suspend-organization':
        return !this.organizationSuspended;
      case 'reinstate-organization':
        return this.organizationSuspended;
    }
  }

  apply(step: Step): void {
    switch (step.action) {
      case 'prove':
        return this.prove(step.key);
      case 'remove-key':
        this.retire([step.key], step.reason);
        return this.note('updated');
      case 'revoke':
        return this.revoke(step.reason);
      case 'set-window':
        this.window = { ...step.window };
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

  private prove(key: KeyName) {
    this.note(this.revoked ? 'registered' : 'updated');
    if (this.revoked) {
      this.revoked = false;
      this.registration += 1;
      this.window = { validFrom: null, validUntil: null };
      this.proven.clear();
    }
    this.keys.add(key);
    this.proven.add(key);
    this.retired.delete(key);
  }

  private revoke(reason: Reason) {
    this.revoked = true;
    this.note('revoked');
    this.retire([...(reason === 'compromised' ? this.proven : this.keys)], reason);
    if (reason !== 'compromised') return;
    for (const moment of this.moments) if (moment.registration === this.registration) moment.sound = false;
  }

  private retire(keys: KeyName[], reason: Reason) {
    for (const key of keys) {
      this.keys.delete(key);
      this.retired.set(key, reason);
    }
  }

  private note(event: string) {
    this.history.push(`issuer.${event}`);
  }
}
