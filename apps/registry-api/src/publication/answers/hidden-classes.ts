import { createHook } from 'node:async_hooks';
import type { ServerResponse } from 'node:http';

/**
 * In a quiet spell V8 collects the hidden classes of which no object is left, and the code that had learnt them stays
 * slow for good. For Node's ticks and responses that adds a third to the cost of a lookup, so one of each is kept.
 */
export class HiddenClasses {
  response?: ServerResponse;
  tick?: object;

  constructor() {
    const hook = createHook({ init: (_id, _type, _trigger, resource) => (this.tick = resource) }).enable();
    process.nextTick(() => undefined);
    hook.disable();
  }
}
