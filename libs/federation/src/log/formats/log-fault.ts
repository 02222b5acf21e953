import { CheckFailure } from '../../verifier/checklist.js';

/** A log that is not what it should be. */
export class LogFault extends CheckFailure {
  constructor(detail: string) {
    super('log', 'not_authentic', detail);
  }
}
