import { DidError } from '../syntax/did-error.js';

const CAUSES: [RegExp, string][] = [
  [/^ECONNREFUSED$/, 'refused the connection. Check that it serves HTTPS on that port.'],
  [
    /^(ECONNRESET|EPIPE|ERR_STREAM_PREMATURE_CLOSE)$/,
    'closed the connection before it had answered in full. Try again.',
  ],
  [/^CERT_HAS_EXPIRED$/, 'has an expired TLS certificate. Renew it.'],
  [/^ERR_TLS_CERT_ALTNAME_INVALID$/, 'has a TLS certificate for another host. Install one for this name.'],
  [
    /CERT|SIGNATURE/,
    'has a TLS certificate that is not trusted. Serve one from a public authority, with its full chain.',
  ],
  [/^(EPROTO|ERR_SSL_|ERR_TLS_)/, 'did not complete a TLS handshake. Check that it serves HTTPS on that port.'],
  [/^HPE_/, 'sent an answer that is not valid HTTP. Check the web server.'],
  [/^(Z_|ERR__ERROR_|ERR_BROTLI)/, 'sent a damaged compressed answer. Check the web server.'],
];

export function networkFailure(error: unknown, host: string): DidError {
  if (error instanceof DidError) return error;
  const code = String((error as NodeJS.ErrnoException).code ?? 'no answer');
  const cause =
    CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? `could not be reached (${code}). Try again later.`;
  return new DidError('unreachable', `${host} ${cause}`);
}
