import { codeOf } from '../operations/command-error.js';

const NETWORK_CODES = /^E(CONNREFUSED|CONNRESET|CONNABORTED|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|NOTFOUND|AI_AGAIN)$/;
// SQLSTATE classes 08 (connection), 53 (resources) and 57P (shutdown), and 25006, a primary that became a standby.
const SQL_STATES = /^(08(?!P01)...|53...|57P..|25006)$/;
// The driver and TypeORM give these no code.
const MESSAGES =
  /^Connection terminated|timeout exceeded when trying to connect|^timeout expired|Query read timeout|is not queryable|Driver not Connected|[Qq]uery runner (was )?already released|Cannot use a pool after calling end/;

/** Whether the error says that the database cannot be had just now, and nothing about the request. */
export function isDatabaseUnavailable(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const code = codeOf(error) ?? '';
  if (NETWORK_CODES.test(code) || SQL_STATES.test(code) || MESSAGES.test(error.message)) return true;
  // PostgreSQL refuses or ends a whole session with this severity, whatever the reason.
  if ('severity' in error && error.severity === 'FATAL') return true;
  return 'driverError' in error && isDatabaseUnavailable(error.driverError);
}
