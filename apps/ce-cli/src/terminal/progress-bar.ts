const REDRAW_MS = 500;
const BAR_WIDTH = 24;
const CLEAR_TO_LINE_END = '\x1b[K';

/** One line on standard error that shows how much is done and the time left. Off a terminal it shows nothing. */
export class ProgressBar {
  private done = 0;
  private readonly startedAt = performance.now();
  private finishesAt: number | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly title: string,
    private readonly total: number,
    private readonly unit = 'rows',
  ) {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb' || total === 0) return;
    this.timer = setInterval(() => this.draw(), REDRAW_MS).unref();
    this.draw();
  }

  advance(rows: number): void {
    this.done += rows;
    this.finishesAt = this.startedAt + ((performance.now() - this.startedAt) * this.total) / this.done;
    if (this.timer) this.draw();
  }

  end(): void {
    if (!this.timer) return;
    clearInterval(this.timer);
    this.timer = undefined;
    process.stderr.write(`\r${CLEAR_TO_LINE_END}`);
  }

  private draw(): void {
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * this.done) / this.total)).padEnd(BAR_WIDTH, '-');
    const left = this.finishesAt === undefined ? '' : `, ${duration(this.finishesAt - performance.now())} left`;
    const line = `${this.title} [${bar}] ${this.done}/${this.total} ${this.unit}${left}`;
    // The cursor goes back to the start, so that a message about a retry replaces the bar and does not follow it.
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}${CLEAR_TO_LINE_END}\r`);
  }
}

function duration(milliseconds: number): string {
  const seconds = Math.max(0, Math.ceil(milliseconds / 1000));
  return seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}
