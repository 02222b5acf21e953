export const figure = (value, digits = 0) =>
  value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });

export const perSecond = ({ rate, cpuMicroseconds }) =>
  `${figure(rate)}/s, ${figure(cpuMicroseconds, 1)} µs of CPU each`;

export const progress = (text) => console.error(`[${figure(process.uptime())} s] ${text}`);

/** A Markdown table of targets. A missed one makes the exit code 1. */
export class Table {
  #rows = [];

  constructor(title) {
    this.title = title;
  }

  note(what, measured) {
    this.#add([what, '', measured, '']);
  }

  check(what, target, measured, passed) {
    if (!passed) process.exitCode = 1;
    this.#add([what, target, measured, passed ? 'pass' : '**fail**']);
  }

  atLeast(what, least, of, ratio, detail) {
    this.check(what, `at least ${least} ${of}`, `**${figure(ratio, 2)}** (${detail})`, ratio >= least);
  }

  /** Compares two times, in milliseconds. */
  atMost(what, most, of, ours, reference) {
    const times = [ours, reference].map((ms) => `${figure(ms, ms < 100 ? 2 : 0)} ms`).join(' against ');
    this.check(
      what,
      `at most ${most} ${of}`,
      `**${figure(ours / reference, 1)}** (${times})`,
      ours / reference <= most,
    );
  }

  print() {
    if (this.#rows.length === 0) return;
    const rows = [[this.title, 'target', 'measured', 'result'], Array(4).fill('---'), ...this.#rows];
    console.log(`${rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
  }

  #add(cells) {
    this.#rows.push(cells);
    progress(`  ${cells.filter(Boolean).join(': ')}`);
  }
}
