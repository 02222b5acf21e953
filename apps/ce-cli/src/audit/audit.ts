import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { parseCtid } from '@app/federation';
import {
  CATCH_UP_PAUSES_MS,
  CheckFailure,
  type Configuration,
  materialOf,
  readAnchorNow,
  readWitnesses,
} from '@app/federation/log';
import { CeError, EXIT_CODES } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { configPath } from '../env/config-folder.js';
import { hint } from '../env/hint.js';
import { registryUrl } from '../registry/connect.js';
import { printResult } from '../terminal/output.js';
import { downloadSnapshot } from '../verify/download-snapshot.js';
import { AuditState, writeBeside } from './audit-state.js';
import { SnapshotComparison } from './compare-snapshot.js';
import { EntryChecker } from './entry-checker.js';
import { checkWitnessed, followLogs } from './follow-logs.js';
import { Contradiction } from './read-tree.js';
import { type AuditReport, reportLines } from './report.js';

interface AuditOptions extends GlobalOptions {
  state?: string;
  ctid?: string;
  witness?: string[];
  anchorKey?: string;
}

/** The state moves on only with an audit that passes, so a fault is reported until it is mended. */
export async function audit(options: AuditOptions): Promise<void> {
  // Left alone, V8 lets garbage grow to several times the state, which takes a large registry's audit past 400 MB.
  setFlagsFromString('--heap-growing-percent=20');
  const registry = await registryUrl(options);
  const ctid = options.ctid === undefined ? undefined : (parseCtid(options.ctid) ?? refuseCtid());
  const name = [registry.replace(/\W+/g, '-'), ctid].filter(Boolean).join('-');
  const stateFile = options.state ?? configPath(`audit-${name}.jsonl`);
  const state = await AuditState.read(stateFile);
  const checker = new EntryChecker(state, ctid);
  const report: AuditReport = { passed: false, registry, state: stateFile, faults: [], newLogs: [] };
  try {
    report.faults = await examine(options, state, checker, report);
  } catch (error) {
    report.faults = [await explain(error, state, report)];
  }
  report.passed = report.faults.length === 0;
  if (report.log)
    Object.assign(report, { newEntries: checker.entries, proofs: checker.proofs, changes: ctid && checker.deeds });
  state.position.registry = registry;
  // Printed first: a change that the state has passed is never listed again.
  printResult(options, report, reportLines(report));
  if (report.passed) await state.write(stateFile);
  else process.exitCode = EXIT_CODES.refused;
}

async function examine(options: AuditOptions, state: AuditState, checker: EntryChecker, report: AuditReport) {
  const witnesses = readWitnesses(options.witness);
  const catchUp = async () => {
    const configuration = await readConfiguration(report.registry, options);
    report.log = undefined;
    const followed = await followLogs(configuration, state, checker, (ended) => report.newLogs.push(String(ended)));
    report.log = { url: followed.log.url, vkey: followed.log.key.vkey, size: followed.checkpoint.size };
    return { configuration, followed };
  };
  // The registry makes it while the log is read. A failure is met when it is needed.
  const stop = new AbortController();
  const snapshot = downloadSnapshot(report.registry, stop.signal);
  snapshot.catch(() => undefined);
  let read = await catchUp().catch((error: unknown) => {
    stop.abort();
    throw error;
  });
  const comparison = await SnapshotComparison.of(await snapshot, read.configuration, state);

  let faults = disagreements(comparison, read.configuration, state);
  for (const pause of CATCH_UP_PAUSES_MS) {
    if (faults.length === 0) break;
    await sleep(pause);
    read = await catchUp();
    faults = disagreements(comparison, read.configuration, state);
  }
  comparison.forgetOldRecords();
  for (const witness of witnesses) await checkWitnessed(read.followed, witness);
  report.witnesses = witnesses.map(({ name }) => name);
  return [...checker.faults, ...faults];
}

function disagreements(comparison: SnapshotComparison, { keys }: Configuration, state: AuditState): string[] {
  if (!state.position.filled) {
    return ['The log is new, and has not yet taken in all that the registry holds. Audit it again in some minutes.'];
  }
  return [
    ...keys
      .filter((key) => !state.anchorKeys.has(materialOf(key)))
      .map(({ kid }) => `The registry's own key ${kid} is not in the log.`),
    ...[...state.unproven.values()].map((key) => `The log has no proof of the key ${key}.`),
    ...comparison.faults(),
  ];
}

async function readConfiguration(registry: string, { anchorKey }: AuditOptions): Promise<Configuration> {
  const { configuration, failure } = await readAnchorNow({ registry: `${registry}/oidfed`, anchorKey });
  if (!configuration) throw failure;
  return configuration;
}

/** Gives the fault that ended the audit, and throws what is no finding about the registry. */
async function explain(error: unknown, { position }: AuditState, report: AuditReport): Promise<string> {
  if (error instanceof Contradiction) {
    if (position.registry !== report.registry && position.registry && error.logIsGone) {
      throw new CeError('usage', `${report.state} is the state of ${position.registry}. Give --state another file.`);
    }
    const now = new Date().toISOString();
    report.evidence = { file: `${report.state}.evidence-${now.replace(/\D/g, '')}.json`, ...error.evidence };
    const saved = { registry: report.registry, foundAt: now, finding: error.message, ...error.evidence };
    await writeBeside(report.evidence.file, `${JSON.stringify(saved, null, 2)}\n`);
    return error.message;
  }
  if (!(error instanceof CheckFailure)) throw error;
  if (error.outcome === 'unreachable') throw new CeError('unreachable', error.message);
  if (error.check === 'input') throw new CeError('usage', error.message, error.outcome);
  return error.message;
}

function refuseCtid(): never {
  throw new CeError(
    'usage',
    `--ctid takes a CTID: ce- followed by a UUID. "${hint('ce iir org search NAME')}" finds one.`,
  );
}
