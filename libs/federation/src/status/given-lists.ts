import { idOf } from '../credentials/content.js';
import { readCredentialFile } from '../credentials/credential-file.js';
import type { Credential } from '../credentials/read-credential.js';
import { asText } from '../encoding/json.js';
import { CheckFailure, invalidInput } from '../verifier/checklist.js';

type ListFile = Uint8Array | string;

/** Files, each for the URL beside it or else for its own `id`; or files by URL. */
export type GivenStatusLists = readonly (ListFile | { url?: string; file: ListFile })[] | Record<string, ListFile>;

export interface GivenList {
  url: string;
  /** The URL is only what the file calls itself, so its signature must confirm that. */
  byOwnId: boolean;
  list: Credential;
}

export async function readGivenLists(given: GivenStatusLists = []): Promise<GivenList[]> {
  const entries = Array.isArray(given)
    ? (given as Extract<GivenStatusLists, readonly unknown[]>)
    : Object.entries(given as Record<string, ListFile>).map(([url, file]) => ({ url, file }));
  return Promise.all(
    entries.map(async (entry) => {
      const { url, file } =
        typeof entry === 'string' || ArrayBuffer.isView(entry) ? { url: undefined, file: entry } : entry;
      const list = await readList(file).catch((error: unknown) => {
        throw error instanceof CheckFailure ? invalidInput(`The status list cannot be read. ${error.message}`) : error;
      });
      const address = url ?? idOf(list.document) ?? asText(list.claims.jti);
      if (!address) throw invalidInput('The status list has no id. Give it with the URL that the credential names.');
      return { url: address, byOwnId: url === undefined, list };
    }),
  );
}

export async function readList(file: ListFile): Promise<Credential> {
  const [list, ...more] = (await readCredentialFile(file)).found;
  if (list instanceof CheckFailure) throw list;
  if (!list || more.length > 0) throw invalidInput('The file holds more than one credential.');
  return list;
}
