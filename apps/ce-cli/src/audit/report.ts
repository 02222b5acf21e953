import { fields, paragraphs, table } from '../terminal/layout.js';
import { type Line, paint } from '../terminal/output.js';
import type { Deed } from './entry-checker.js';

const MAX_FAULTS_SHOWN = 20;

export interface AuditReport {
  passed: boolean;
  registry: string;
  state: string;
  faults: string[];
  /** Why each log that was passed on the way had ended. */
  newLogs: string[];
  /** This and the next three are there once the log has been read to its end. */
  log?: { url: string; vkey: string; size: number };
  newEntries?: number;
  proofs?: number;
  changes?: Deed[];
  witnesses?: string[];
  evidence?: { file: string; vkey: string; earlier: string; later: string };
}

export function reportLines(report: AuditReport): Line[] {
  const { passed, faults, newLogs, log, changes, evidence } = report;
  const verdict: Line = passed
    ? [paint('green', 'Passed.'), ' The log is whole, and the registry serves what it says.']
    : [paint('red', 'Failed.'), " Tell the registry's operator, and the organizations that are named here."];
  const more = faults.length - MAX_FAULTS_SHOWN;
  return paragraphs([
    [verdict],
    faults.slice(0, MAX_FAULTS_SHOWN).map((fault): Line => [paint('red', 'FAIL'), '  ', fault]),
    more > 0 ? [`And ${more} more, which --json lists.`] : [],
    newLogs.map((ended): Line => [
      paint('yellow', 'Note:'),
      ` The registry closed a log (${ended}), and began a new one.`,
    ]),
    evidence ? evidenceLines(evidence) : [],
    fields({
      Log: log?.url,
      'Log key': log?.vkey,
      Entries: log && `${log.size}, of which ${report.newEntries} were read now`,
      'Proofs checked': report.proofs,
      'Cosigned by': report.witnesses?.join(', '),
      State: passed ? report.state : `${report.state} (unchanged)`,
    }),
    changes ? changeLines(changes) : [],
  ]);
}

function evidenceLines({ file, earlier, later }: NonNullable<AuditReport['evidence']>): Line[] {
  const indented = (note: string): string[] =>
    note
      .trimEnd()
      .split('\n')
      .map((line) => line && `  ${line}`);
  return [
    'The earlier checkpoint:',
    ...indented(earlier),
    'The later one:',
    ...indented(later),
    '',
    `Both are saved in ${file}. Keep it. To audit on from here, give --state a new file.`,
  ];
}

function changeLines(changes: Deed[]): Line[] {
  if (changes.length === 0) return ["Nothing was done in this organization's name since the last audit."];
  return [
    "Done in this organization's name since the last audit. Check that each was meant:",
    ...table(changes, {
      Entry: ({ index }) => index,
      Time: ({ at }) => at,
      Change: ({ change }) => change,
      DID: ({ did }) => did,
      'Name, or key': ({ did, name, key, thumbprint }) => name ?? (key && `${thumbprint} as ${key.replace(did, '')}`),
    }),
  ];
}
