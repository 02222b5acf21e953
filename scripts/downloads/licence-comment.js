import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { licenceNotices } from '../licence-notices.js';
import { root } from '../project.js';

/** A file that travels alone carries its licences inside: ours, and those of the packages in it. */
export function licenceComment(moduleIds) {
  const ours = `=== issuer-identity-registry ===\n\n${readFileSync(join(root, 'LICENSE'), 'utf8')}`;
  const lines = `${ours}\n${licenceNotices(moduleIds)}`.split(/\r\n|[\r\n\u2028\u2029]/);
  return lines.map((line) => `// ${line}`.trimEnd()).join('\n') + '\n';
}
