import type { AnchorKey, HistoricalKey, Signer } from '@app/federation';

export interface RingKey {
  generation: number;
  key: AnchorKey;
  signer: Signer;
  createdAt: Date;
  signsFrom: Date;
  /** Set once the key has a successor: when the last thing that it signed expires. */
  expiresAt: Date | null;
  /** The statement, signed by this key, that names its successor. */
  succession: string | null;
  compromisedAt: Date | null;
}

export const KEY_STATUSES = ['next', 'signing', 'retiring', 'retired', 'compromised'] as const;
type KeyStatus = (typeof KEY_STATUSES)[number];

/** The anchor's keys, oldest first. What each is good for follows from the clock, so a rollover needs no job. */
export class KeyRing {
  readonly newest: RingKey;
  private readonly sound: RingKey[];

  constructor(readonly keys: readonly RingKey[]) {
    this.sound = keys.filter(({ compromisedAt }) => !compromisedAt);
    const newest = this.sound.at(-1);
    if (!newest) throw new Error("The database has lost the anchor's signing key. Restore it from an export.");
    this.newest = newest;
  }

  /** The oldest sound key also signs before its time, for a server whose clock is behind the one that made it. */
  signerAt(now: Date): Signer {
    return (this.sound.findLast(({ signsFrom }) => signsFrom <= now) ?? this.sound[0] ?? this.newest).signer;
  }

  /** The keys of `jwks`, the one that signs first: it is the one to pin. */
  publishedAt(now: Date): AnchorKey[] {
    const { kid } = this.signerAt(now);
    const keys = this.sound.filter(({ expiresAt }) => !expiresAt || expiresAt > now).map(({ key }) => key);
    return [...keys.filter((key) => key.kid === kid), ...keys.filter((key) => key.kid !== kid)];
  }

  /** The next time at which the signer or the published keys change, in milliseconds. */
  nextChangeAfter(now: Date): number {
    const times = this.sound.flatMap(({ signsFrom, expiresAt }) => (expiresAt ? [signsFrom, expiresAt] : [signsFrom]));
    return Math.min(...times.filter((time) => time > now).map(Number));
  }

  statusAt({ key, signsFrom, expiresAt, compromisedAt }: RingKey, now: Date): KeyStatus {
    if (compromisedAt) return 'compromised';
    if (key.kid === this.signerAt(now).kid) return 'signing';
    if (signsFrom > now) return 'next';
    return expiresAt && expiresAt <= now ? 'retired' : 'retiring';
  }

  /** The unbroken chain since the last compromise. */
  get successions(): string[] {
    return this.sound.flatMap(({ succession }) => succession ?? []);
  }

  get replaced(): HistoricalKey[] {
    return this.keys.flatMap(({ key, createdAt, expiresAt, succession, compromisedAt }) =>
      expiresAt ? { key, createdAt, expiresAt, succession, compromisedAt } : [],
    );
  }

  /** Rises with each compromise: nothing that was signed under a lower count may be served. */
  get compromisedCount(): number {
    return this.keys.length - this.sound.length;
  }
}
