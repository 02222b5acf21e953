import { excerpt, type JsonObject } from '../encoding/json.js';
import { type IssuerRecord, lastHolder } from '../records/issuer-record.js';
import { isServed } from '../records/judge-record.js';
import { canonicalJson } from '../signatures/messages/canonical-json.js';
import { type Finding, invalidInput, passed } from '../verifier/checklist.js';
import type { IssuerLookup } from '../verifier/issuer-lookup.js';
import { issuerOfHolder } from '../verifier/read-record.js';
import { type RegistryOptions, registryLookup, type SignedAnswers } from '../verifier/registry-lookup.js';
import type { Issuer } from '../verifier/verification.js';
import { presentLog } from './client/log-address.js';
import { fetchLatestEntry } from './client/read-entry.js';
import { digestOf, recordDigest } from './formats/entries.js';
import { LogFault } from './formats/log-fault.js';
import { parseVerifierKey, type VerifierKey } from './formats/verifier-key.js';

/** A change is in a checkpoint within two seconds, and a witness takes a little longer. */
export const CATCH_UP_PAUSES_MS = [300, 500, 1000, 2500];

export interface LogOptions {
  /** Accept only what the registry's transparency log holds. */
  requireLog?: boolean;
  /** The verifier keys of witnesses, each of which must have cosigned the log. It implies `requireLog`. */
  witnesses?: readonly string[];
}

export function readWitnesses(vkeys: readonly string[] = []): VerifierKey[] {
  return vkeys.map((vkey) => {
    const key = parseVerifierKey('witness', String(vkey).trim());
    if (key) return key;
    throw invalidInput(
      "A witness must be given by its whole verifier key: its name, the key's id and the key, joined by +.",
    );
  });
}

/** Tries again for some seconds while the log is at fault, since it runs a moment behind the registry. */
export async function whileCatchingUp<T>(attempt: () => Promise<T>): Promise<T> {
  for (const pause of CATCH_UP_PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof LogFault)) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  return attempt();
}

export function loggedLookup(options: RegistryOptions & LogOptions): IssuerLookup {
  const open = (): IssuerLookup => registryLookup(options, (answers) => checkLogged(answers, options));
  let lookup = open();
  return (subject, progress, at) =>
    whileCatchingUp(() =>
      lookup(subject, progress, at).catch((error: unknown) => {
        if (error instanceof LogFault) {
          // Callers keep the statement as evidence. And the configuration that was kept may name an earlier log.
          progress.statement = undefined;
          lookup = open();
        }
        throw error;
      }),
    );
}

async function checkLogged(answers: SignedAnswers, options: RegistryOptions & LogOptions): Promise<Finding> {
  const witnesses = readWitnesses(options.witnesses);
  const log = { ...options, ...presentLog(answers.configuration) };
  const { sub } = answers.record;
  let index = 0;
  // A busy log's witnesses have each seen a tree of another size, so each has a proof of its own.
  for (const witness of witnesses.length > 0 ? witnesses : [undefined]) {
    const latest = await fetchLatestEntry(log, sub, witness);
    if (!says(latest.entry, answers)) {
      const seen = witness ? `, as far as ${witness.name} has cosigned it` : '';
      throw new LogFault(
        `What the registry signs about ${excerpt(sub)} is not what its log says${seen}. Do not rely on it, and tell the organization.`,
      );
    }
    index = latest.index;
  }
  const names = witnesses.map(({ name }) => name).join(' and ');
  return passed(`Entry ${index} of the registry's public log says the same${names && `, and ${names} cosigned it`}.`);
}

function says(entry: JsonObject, { recordClaims, record, statement }: SignedAnswers): boolean {
  if (entry.type !== 'issuer' || !recordClaims || entry.record_sha256 !== recordDigest(recordClaims)) return false;
  if (!statement) return true;
  const uploaded = statement.logo?.startsWith('data:') ? digestOf(statement.logo) : undefined;
  return (
    uploaded === entry.logo_sha256 &&
    Date.parse(statement.registeredAt ?? '') === Date.parse(String(entry.registered_at)) &&
    statementFits(uploaded ? { ...statement, logo: lastHolder(record).image } : statement, record)
  );
}

/** Whether a statement without an uploaded logo says what the record does, but for its time of registration. */
export function statementFits(statement: Issuer, record: IssuerRecord): boolean {
  const comparable = (issuer: Issuer): string => canonicalJson({ ...issuer, registeredAt: undefined });
  return isServed(record) && comparable(statement) === comparable(issuerOfHolder(record, lastHolder(record)));
}
