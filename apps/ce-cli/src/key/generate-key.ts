import { rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { didWebDocument, didWebUrl, generateKey } from '@app/did';
import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { writeWhole } from '../files/write-whole.js';
import { didOperand } from '../command/operands.js';
import { note, printResult } from '../terminal/output.js';

interface Options extends GlobalOptions {
  output: string;
  didWeb?: string;
}

interface Hosting {
  did: string;
  didDocumentFile: string;
  didDocumentUrl: string;
}

export async function generateKeyFile(options: Options): Promise<void> {
  const { output: keyFile, didWeb } = options;
  const hosting = didWeb === undefined ? undefined : hostingOf(didWeb, keyFile);
  const { privateKey, keyFile: text, did: didKey } = generateKey();
  await writeWhole(keyFile, text, { mode: 0o600, replace: false });
  if (hosting) await writeDocument(hosting, didWebDocument(hosting.did, privateKey.publicKeyJwk), keyFile);

  const did = hosting?.did ?? didKey;
  printResult(options, { did, keyFile, publicKeyJwk: privateKey.publicKeyJwk, ...hosting }, [did]);
  note(`Wrote the private key to ${keyFile}. Keep it secret, and keep a copy: it cannot be made again.`);
  if (hosting)
    note(`Wrote ${hosting.didDocumentFile}. Host that file, and only that one, at ${hosting.didDocumentUrl}`);
}

function hostingOf(text: string, keyFile: string): Hosting {
  if (!text.trim().startsWith('did:web:')) {
    throw new CeError('usage', '--did-web takes a whole DID, such as did:web:college.example.', 'invalid_did');
  }
  const did = didOperand(text);
  const didDocumentFile = join(dirname(keyFile), 'did.json');
  if (resolve(didDocumentFile) === resolve(keyFile)) {
    throw new CeError('usage', 'did.json is the name of the public document. Give the private key another name.');
  }
  return { did, didDocumentFile, didDocumentUrl: didWebUrl(did).href };
}

/** Both files or neither. An existing document is kept, since it may list keys that are in use. */
async function writeDocument({ didDocumentFile }: Hosting, document: object, keyFile: string): Promise<void> {
  try {
    await writeWhole(didDocumentFile, `${JSON.stringify(document, null, 2)}\n`, { replace: false });
  } catch (error) {
    await rm(keyFile);
    throw error;
  }
}
