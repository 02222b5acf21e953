import { open } from 'node:fs/promises';
import {
  MAX_CREDENTIAL_BYTES,
  parseCtid,
  verifyCredentialIssuer,
  verifyIssuer,
  type Outcome,
  type TrustOptions,
} from '@app/federation';
import { CeError, EXIT_CODES } from '../ce-error.js';
import type { GlobalOptions } from '../command-definition.js';
import { fileError } from '../files/file-error.js';
import { readInput } from '../files/read-input.js';
import { registryUrl } from '../registry/connect.js';
import { printResult } from '../terminal/output.js';
import { credentialFileLines, verificationLines } from './report.js';

interface VerifyOptions extends GlobalOptions {
  at?: string;
  anchorKey?: string;
  snapshot?: string;
}

export async function verify(options: VerifyOptions, operand: string): Promise<void> {
  const subject = subjectOf(operand);
  const trust = { ...(await trustOptions(options)), at: options.at };

  if (subject !== undefined) {
    const result = await verifyIssuer(subject, trust);
    refuseWrongUsage(result);
    printResult(options, result, verificationLines(result));
    process.exitCode = exitCodeOf(result.outcome);
  } else {
    const result = await verifyCredentialIssuer(await readCredentialFile(operand), trust);
    if (result.credentials.length === 0) throw new CeError('refused', result.summary, 'invalid_credential');
    result.credentials.forEach(refuseWrongUsage);
    printResult(options, result, credentialFileLines(result));
    process.exitCode = exitCodeOf(result.outcome);
  }
}

export function refuseWrongUsage({ outcome, summary }: { outcome: Outcome; summary: string }): void {
  if (outcome === 'invalid_input') throw new CeError('usage', summary, outcome);
}

/** What is on the disk never decides this, so that a file cannot stand in for the DID that it is named after. */
function subjectOf(operand: string): string | undefined {
  const text = operand.trim();
  return text.startsWith('did:') ? text : parseCtid(text.replace(/^https?:\/\/\S+\/(ce-[^/]+)\/?$/i, '$1'));
}

async function readCredentialFile(path: string): Promise<Uint8Array> {
  return readInput(path, MAX_CREDENTIAL_BYTES).catch((error: unknown) => {
    if (!(error instanceof CeError) || error.code !== 'cannot_read_file') throw error;
    const advice = 'Give a credential file, a DID (did:…), or a CTID (ce- followed by a UUID).';
    throw new CeError('usage', `${error.message} ${advice}`, error.code);
  });
}

async function trustOptions(options: VerifyOptions): Promise<TrustOptions> {
  const { anchorKey, snapshot: path } = options;
  if (path === undefined) return { registry: `${await registryUrl(options)}/oidfed`, anchorKey };
  if (anchorKey === undefined) {
    throw new CeError(
      'usage',
      'Anyone can sign a snapshot, so --snapshot needs --anchor-key. Give the key that "ce iir snapshot" printed.',
    );
  }
  try {
    const file = await open(path);
    // A folder opens, and fails only when it is read. Later it would pass for a damaged snapshot.
    if ((await file.stat()).isDirectory()) await file.read();
    return { snapshot: file.createReadStream(), anchorKey };
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

function exitCodeOf(outcome: Outcome): number {
  if (outcome === 'trusted') return 0;
  return outcome === 'unreachable' ? EXIT_CODES.unreachable : EXIT_CODES.refused;
}
