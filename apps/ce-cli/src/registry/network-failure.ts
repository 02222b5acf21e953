import { CeError } from '../command/ce-error.js';

const DROPPED = ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET', 'UND_ERR_RES_CONTENT_LENGTH_MISMATCH'];

const CAUSES: [RegExp, string][] = [
  [/^UND_ERR_(ABORTED|PRX_)/, 'the proxy refused (check HTTPS_PROXY and NO_PROXY)'],
  [/^ECONNREFUSED$/, 'nothing is listening there'],
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'its name does not resolve'],
  [/^bad port$/, 'Node.js, like a browser, does not dial that port'],
  [/TIMEOUT|TIMEDOUT/i, 'it did not answer in time'],
  [/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/, 'its certificate is not trusted (NODE_EXTRA_CA_CERTS adds an authority)'],
  [new RegExp(DROPPED.join('|')), 'it dropped the connection'],
];

/** fetch hides the reason at the end of a chain of causes. */
function reasonOf(error: unknown): string {
  const { cause, code, name, message } = error as NodeJS.ErrnoException;
  if (cause instanceof Error) return reasonOf(cause);
  if (name === 'TimeoutError') return name;
  return typeof code === 'string' ? code : message;
}

export function wasDropped(error: unknown): boolean {
  return DROPPED.includes(reasonOf(error));
}

export function networkFailure(error: unknown, what: string): CeError {
  const reason = reasonOf(error);
  const cause = CAUSES.find(([pattern]) => pattern.test(reason))?.[1] ?? reason;
  return new CeError('unreachable', `Cannot reach ${what}: ${cause}. Check the address, then try again.`);
}
