import {
  asObject,
  type Checkpoint,
  type Configuration,
  cosignatureOf,
  fetchCheckpoint,
  fetchLogs,
  type LogAddress,
  LogFault,
  openCheckpoint,
  presentLog,
  registryBase,
  type VerifierKey,
  whileCatchingUp,
} from '@app/federation/log';
import type { AuditState } from './audit-state.js';
import type { EntryChecker } from './entry-checker.js';
import { checkExtends, Contradiction, readNewEntries } from './read-tree.js';

export interface Followed {
  log: LogAddress;
  checkpoint: Checkpoint;
}

/** Reads from where the state ends to the end of the present log, through any that were closed in between. */
export async function followLogs(
  configuration: Configuration,
  state: AuditState,
  checker: EntryChecker,
  onNewLog: (ended: unknown) => void,
): Promise<Followed> {
  const present = presentLog(configuration);
  const { seen } = state.position;
  if (!seen || seen.vkey === present.key.vkey) return readLog(present, state, checker);

  const logs = await fetchLogs(registryBase(configuration), {});
  const [from = -1, to = -1] = [seen.vkey, present.key.vkey].map((vkey) =>
    logs.findIndex(({ key }) => key.vkey === vkey),
  );
  const [first, ...later] = from < 0 ? [] : logs.slice(from, to + 1);
  if (!first) {
    const evidence = { vkey: seen.vkey, earlier: seen.checkpoint, later: (await fetchCheckpoint(present)).note };
    throw new Contradiction(
      "The log that was seen last time is gone: the registry's present log does not follow it.",
      evidence,
      true,
    );
  }
  let last = await readLog(first, state, checker);
  for (const log of later) {
    const next = await readLog(log, state, checker);
    const { vkey, checkpoint, ended } = asObject(checker.start.previous);
    const named = vkey === last.log.key.vkey && (await openCheckpoint(String(checkpoint), last.log.key));
    if (!named) throw new LogFault('A new log does not name the one before it in its first entry.');
    if (named.size !== last.checkpoint.size) throw Contradiction.between(last.log, ...bySize(last.checkpoint, named));
    await checkExtends(last.log, last.checkpoint, named);
    onNewLog(ended);
    last = next;
  }
  return last;
}

/** The larger first: whichever of the two it is, the other lacks some of its entries. */
const bySize = (a: Checkpoint, b: Checkpoint): [Checkpoint, Checkpoint] => (a.size > b.size ? [a, b] : [b, a]);

async function readLog(log: LogAddress, { position }: AuditState, checker: EntryChecker): Promise<Followed> {
  const { vkey } = log.key;
  const seen = position.seen?.vkey === vkey ? await openCheckpoint(position.seen.checkpoint, log.key) : undefined;
  if (!seen) Object.assign(position, { logCount: position.logCount + 1, filled: false });
  const checkpoint = await fetchCheckpoint(log);
  await readNewEntries(log, seen, checkpoint, (entry, index) => checker.take(entry, index, vkey));
  position.seen = { vkey, checkpoint: checkpoint.note };
  return { log, checkpoint };
}

/** The witness must have cosigned all that was audited: this very tree, or one that extends it. */
export async function checkWitnessed({ log, checkpoint }: Followed, witness: VerifierKey): Promise<void> {
  const cosigned = await whileCatchingUp(async () => {
    const latest = await fetchCheckpoint(log, witness);
    if (!(await cosignatureOf(witness, latest))) throw new LogFault(`${witness.name} has not cosigned the log.`);
    if (latest.size >= checkpoint.size) return latest;
    throw new LogFault(`${witness.name} has cosigned only ${latest.size} of the log's ${checkpoint.size} entries.`);
  });
  await checkExtends(log, checkpoint, cosigned);
}
