import { RegistryError } from '../../platform/problems/registry-error.js';
import { type Listing, listingOf } from '../credential-registry/ctdl-record.js';
import { readBounded } from '../credential-registry/fetch-record.js';
import { isNode } from '../credential-registry/json-ld.js';

const TIMEOUT_SECONDS = 8;
const TYPES = ['ceterms:CredentialOrganization', 'ceterms:QACredentialOrganization'];

/** Asks the Credential Registry's Search API for organizations by name, best match first. */
export async function askSearchApi(url: string, apiKey: string, name: string, take: number): Promise<Listing[]> {
  // The API would read such a text as one of its operators.
  const asked = /^search:/i.test(name) ? { 'search:value': name, 'search:matchType': 'search:contains' } : name;
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    const response = await fetch(url, {
      method: 'POST',
      signal,
      redirect: 'manual',
      headers: { accept: 'application/json', 'content-type': 'application/json', authorization: `Bearer ${apiKey}` },
      body: JSON.stringify({ Query: { '@type': TYPES, 'ceterms:name': asked }, Skip: 0, Take: take }),
    });
    if (response.status !== 200) {
      await response.body?.cancel();
      throw [401, 403].includes(response.status)
        ? failure('refused this registry’s key', 'Ask the operator to check IIR_SEARCH_API_KEY')
        : failure(`answered with status ${response.status}`);
    }
    const answer: unknown = JSON.parse(new TextDecoder().decode(await readBounded(response)));
    if (!isNode(answer) || answer.valid === false || !Array.isArray(answer.data)) throw failure('reported a failure');
    const listings = answer.data.filter(isNode).flatMap((node) => listingOf(node) ?? []);
    return listings.slice(0, take);
  } catch (error) {
    if (error instanceof RegistryError && error.code === 'credential_registry_unavailable') throw error;
    throw failure(signal.aborted ? `did not answer within ${TIMEOUT_SECONDS} s` : 'gave no answer that could be read');
  }
}

function failure(what: string, nextStep = 'Try again later'): RegistryError {
  return new RegistryError(
    'credential_registry_unavailable',
    `The Credential Registry’s search ${what}, so organizations may be missing here. ${nextStep}.`,
  );
}
