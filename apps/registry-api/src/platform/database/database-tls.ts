import { codeOf, messageOf } from '../operations/command-error.js';

const UNKNOWN_AUTHORITY = /SELF_SIGNED_CERT|UNABLE_TO_(GET_ISSUER_CERT|VERIFY_LEAF_SIGNATURE)|CERT_UNTRUSTED/;

/**
 * The driver checks the certificate and its name in each of these modes, and warns at length that a later version will
 * not. Spelling that out keeps the check and ends the warning.
 */
export function withExplicitTls(url: string): string {
  if (/[?&]uselibpqcompat=true(&|$)/.test(url)) return url;
  return url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/g, 'verify-full');
}

/** The next step, if it is TLS that a connection failed for. */
export function tlsAdvice(error: unknown): string | undefined {
  const code = codeOf(error) ?? '';
  const message = messageOf(error);
  if (UNKNOWN_AUTHORITY.test(code)) {
    return "Save your provider's CA certificate in a file, and add sslrootcert=/path/to/that.pem to DATABASE_URL.";
  }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return "Use the certificate's host name in DATABASE_URL, or check its authority alone with uselibpqcompat=true&sslmode=verify-ca&sslrootcert=/path/to/ca.pem.";
  }
  if (/^E[A-Z]+: .*, (open|read)\b/.test(message)) {
    return 'In DATABASE_URL, sslrootcert, sslcert and sslkey must name files that this user can read.';
  }
  if (message.includes('does not support SSL')) return 'Turn on TLS there, or set sslmode=disable in DATABASE_URL.';
  if (/no encryption|SSL off|(SSL|TLS).* required/.test(message)) {
    return 'If it takes only TLS, add sslmode=verify-full to DATABASE_URL.';
  }
  return undefined;
}
