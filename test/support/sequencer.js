import Sequencer from '@jest/test-sequencer';

const isUnit = (test) => test.context.config.displayName.name === 'unit';

/** Without timings Jest starts with the largest files. The unit tests are short at any size, so they fill the end. */
export default class UnitTestsLast extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).sort((a, b) => isUnit(a) - isUnit(b));
  }
}
