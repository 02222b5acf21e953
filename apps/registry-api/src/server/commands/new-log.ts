import { closeLog } from '../../publication/log/store/logs.js';
import { withCurrentDatabase } from './with-database.js';

export function newLog(): Promise<void> {
  return withCurrentDatabase(async (dataSource) => {
    const closed = await closeLog(dataSource.manager, 'replaced');
    console.log(closed ? 'The transparency log is closed, and stays readable.' : 'No transparency log is open.');
    console.log(NEXT_LOG);
  });
}

export const NEXT_LOG =
  'The server begins a new log with a new key, which GET /log shows. Give that key to your witnesses.';
