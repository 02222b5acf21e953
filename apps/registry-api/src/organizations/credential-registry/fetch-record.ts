import { RegistryError } from '../../platform/problems/registry-error.js';
import { MAX_RECORD_BYTES } from './ctdl-record.js';

const TIMEOUT_SECONDS = 10;

/** A record's bytes, or undefined on 404. Every other failure is "unavailable", never "not found". */
export async function fetchRecord(uri: string, apiKey?: string): Promise<Buffer | undefined> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    const response = await fetch(uri, {
      signal,
      headers: { accept: 'application/json', ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
    });
    if (response.status === 200) return await readBounded(response);
    await response.body?.cancel();
    if (response.status === 404) return undefined;
    throw refusalOf(response.status);
  } catch (error) {
    if (error instanceof RegistryError) throw error;
    throw signal.aborted
      ? new RegistryError(
          'credential_registry_timeout',
          `The Credential Registry did not send the record within ${TIMEOUT_SECONDS} s. Try again later.`,
        )
      : new RegistryError(
          'credential_registry_unavailable',
          `The Credential Registry at ${new URL(uri).host} could not be reached, or broke off its answer. Try again later.`,
        );
  }
}

export async function readBounded({ body }: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_RECORD_BYTES) {
      throw new RegistryError(
        'record_unusable',
        'The record is over the limit of 5 MiB. Shorten it in the Credential Registry.',
      );
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function refusalOf(status: number): RegistryError {
  const nextStep =
    status === 401 || status === 403
      ? 'Ask the operator to check IIR_CREDENTIAL_REGISTRY_API_KEY.'
      : 'Try again later.';
  return new RegistryError(
    status === 409 ? 'record_unusable' : 'credential_registry_unavailable',
    `The Credential Registry answered with status ${status}. ${nextStep}`,
  );
}
