import { DidError, guardedFetch } from '@app/did';
import { MAX_LIST_BYTES, type ListRequest } from './list-request.js';

/** A credential chooses the address, so it must not be one inside the verifier's network. */
export async function fetchList(url: string, request: ListRequest): Promise<Uint8Array> {
  const limits = { maxRedirects: 3, maxBytes: MAX_LIST_BYTES };
  const { status, body } = await guardedFetch(url, { ...request, ...limits }).catch((error: unknown) => {
    if (!(error instanceof DidError)) throw error;
    // The rest of the message is advice for the host's owner.
    const [cause] = error.message.split(/(?<=\.) /);
    const allow = /not a public host/.test(error.message) ? ' To allow it, name it in CE_ALLOW_PRIVATE_HOSTS.' : '';
    throw new Error(`${cause}${allow}`);
  });
  if (status !== 200) throw new Error(`Its host answered ${status}.`);
  return body;
}
