import { Counter } from 'prom-client';
import { log } from '../../platform/operations/log.js';
import type { Metrics } from '../../platform/operations/metrics.js';

/** The database lacks changes that it once had. */
export interface HistoryLoss {
  /** The earliest change that is known to be lost. Earlier ones may be lost too. */
  earliestKnown: Date;
}

/** Tells the operator of each loss, in the log and in a metric. */
export function historyAlarm({ registry }: Metrics): (loss: HistoryLoss) => void {
  const losses = new Counter({
    name: 'iir_history_losses_total',
    help: 'Times that the database was found to lack changes that it once had.',
    registers: [registry],
  });
  return ({ earliestKnown }) => {
    losses.inc();
    log.error(
      { earliestKnown },
      'the database has lost changes, as after a failover to a standby that lagged or a restore; lookups now follow ' +
        'what it holds. Make the lost revocations, suspensions and key rotations again',
    );
  };
}
