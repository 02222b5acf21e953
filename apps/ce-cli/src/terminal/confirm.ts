import { createInterface } from 'node:readline';
import { CeError } from '../command/ce-error.js';
import { readable } from './output.js';

/** Time enough for `echo y | ce …`, which scripts for the official tool use. */
const PIPED_ANSWER_MS = 1000;

/** Returns if the user agrees, and throws if not. Only a terminal is waited for. */
export async function confirm(question: string, { yes }: { yes?: boolean }): Promise<void> {
  if (yes) return;
  const answer = await ask(`${readable(question)} [y/N] `);
  if (answer === undefined && !process.stdin.isTTY) {
    throw new CeError('usage', 'There is no terminal to answer on. Add --yes to go ahead.', 'confirmation_needed');
  }
  if (!/^y(es)?$/i.test(answer?.trim() ?? '')) throw new CeError('refused', 'Nothing was changed.', 'declined');
}

async function ask(prompt: string): Promise<string | undefined> {
  process.stderr.write(prompt);
  const lines = createInterface({ input: process.stdin, terminal: false });
  const timer = process.stdin.isTTY ? undefined : setTimeout(() => lines.close(), PIPED_ANSWER_MS);
  try {
    for await (const line of lines) return line;
    return undefined;
  } finally {
    clearTimeout(timer);
    lines.close();
    if (!process.stdin.isTTY) {
      process.stdin.destroy();
      process.stderr.write('\n');
    }
  }
}
