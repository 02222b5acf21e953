import type { UsableMethod } from '@app/did';
import { addWarning } from './row.js';
import type { Checked } from './standing.js';

/** Notes what a person should know before the row's key is registered. */
export function warnAboutKey({ row, standing, method }: Checked & { method: UsableMethod }): void {
  if (method.warning) addWarning(row, method.warning);
  if (standing.issuer?.retiredThumbprints?.includes(method.thumbprint)) {
    addWarning(
      row,
      'This key was retired, and publishing the row brings it back. If that is not meant, remove the row, or retire the key again.',
    );
  }
}
