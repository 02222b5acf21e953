import {
  createVerifier,
  MAX_CREDENTIAL_BYTES,
  verifyCredential,
  verifyCredentialIssuer,
  type CredentialFileVerification,
} from '@app/federation';
import { CeError, EXIT_CODES } from '../command/ce-error.js';
import { readInput } from '../files/read-input.js';
import { printResult } from '../terminal/output.js';
import { credentialOptions } from './credential-options.js';
import { exitCodeOf, refuseWrongUsage } from './outcomes.js';
import { credentialFileLines, fileListLines } from './report.js';
import { trustOptions, type VerifyOptions } from './trust-options.js';

export async function verifyFile(options: VerifyOptions, path: string): Promise<void> {
  const all = { ...(await trustOptions(options)), ...(await credentialOptions(options)) };
  const result = await (options.issuerOnly ? verifyCredentialIssuer : verifyCredential)(await readFile(path), all);
  if (result.credentials.length === 0) throw new CeError('refused', result.summary, 'invalid_credential');
  result.credentials.forEach(refuseWrongUsage);
  printResult(options, result, credentialFileLines(result, options));
  process.exitCode = exitCodeOf(result.outcome);
}

/** A file that cannot be read gets its line, like any other. */
export async function verifyFiles(options: VerifyOptions, paths: string[]): Promise<void> {
  const verifier = createVerifier(await trustOptions(options));
  const given = await credentialOptions(options);
  const results: ({ file: string } & CredentialFileVerification)[] = [];
  for (const file of paths) {
    const result = await readFile(file).then(
      (bytes) => verifier[options.issuerOnly ? 'verifyCredentialIssuer' : 'verifyCredential'](bytes, given),
      ({ message }: Error) => ({ outcome: 'invalid_input' as const, summary: message, notice: '', credentials: [] }),
    );
    result.credentials.forEach(refuseWrongUsage);
    results.push({ file, ...result });
  }
  printResult(options, results, fileListLines(results, options));
  const codes = results.map(({ outcome }) => exitCodeOf(outcome));
  process.exitCode = codes.includes(EXIT_CODES.refused) ? EXIT_CODES.refused : Math.max(...codes);
}

async function readFile(path: string): Promise<Uint8Array> {
  return readInput(path, MAX_CREDENTIAL_BYTES).catch((error: unknown) => {
    if (!(error instanceof CeError) || error.code !== 'cannot_read_file') throw error;
    const advice = 'Give a credential file, a DID (did:…), or a CTID (ce- followed by a UUID).';
    throw new CeError('usage', `${error.message} ${advice}`, error.code);
  });
}
