/**
 * One line of background work, such as the deliveries of one webhook. What is to be done is rows in the owner's
 * table; a job in the queue gives the lane a turn. Lanes run side by side, so a slow one delays no other.
 */
export interface Lane {
  queue:
    | 'webhooks'
    | 'webhook-log'
    | 'challenges'
    | 'registration-actions'
    | 'monitor-dids'
    | 'monitor-records'
    | 'mail'
    | 'mail-log'
    | 'notices';
  key: string;
}

/** The key of a queue that has a single lane. */
export const ONLY_LANE = 'all';

export interface Worker {
  readonly queue: Lane['queue'];
  /** The lanes that may have work. Each gets a turn at start, so an imported database needs no jobs. */
  lanes(): Promise<string[]>;
  /** Does some of the work that is due, and says when the lane's next turn is. */
  takeTurn(key: string, stopping: AbortSignal): Promise<Date | undefined>;
  /** How many items wait, for the metrics. */
  depth?(): Promise<number>;
}

/** How long a claimed item is left to the server that claimed it. Longer than any request's time limit. */
export const LEASE_MS = 30_000;
