import { parseCtid, verifyIssuer } from '@app/federation';
import { CeError } from '../command/ce-error.js';
import { printResult } from '../terminal/output.js';
import { exitCodeOf, refuseWrongUsage } from './outcomes.js';
import { verificationLines } from './report.js';
import { trustOptions, type VerifyOptions } from './trust-options.js';
import { verifyFile, verifyFiles } from './verify-files.js';

export async function verify(options: VerifyOptions, operand: string, more: string[] = []): Promise<void> {
  if (more.length > 0) {
    if ([operand, ...more].some(subjectOf)) throw new CeError('usage', 'Give one DID or CTID, or any number of files.');
    return verifyFiles(options, [operand, ...more]);
  }
  const subject = subjectOf(operand);
  if (subject === undefined) return verifyFile(options, operand);

  const result = await verifyIssuer(subject, { ...(await trustOptions(options)), at: options.at });
  refuseWrongUsage(result);
  printResult(options, result, verificationLines(result));
  process.exitCode = exitCodeOf(result.outcome);
}

/** What is on the disk never decides this, so that a file cannot stand in for the DID that it is named after. */
function subjectOf(operand: string): string | undefined {
  const text = operand.trim();
  return text.startsWith('did:') ? text : parseCtid(text.replace(/^https?:\/\/\S+\/(ce-[^/]+)\/?$/i, '$1'));
}
