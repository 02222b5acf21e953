import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { licenceNotices } from '../licence-notices.js';
import { root } from '../project.js';

/** A file that travels alone carries its licences inside: ours, and those of the packages in it. */
export function licenceComment(moduleIds) {
  const ours = `=== issuer-identity-registry ===\n\n${readFileSync(join(root, 'LICENSE'), 'utf8')}`;
  // The bundler marks the modules that it makes up with a zero byte.
  const files = moduleIds.filter((id) => !id.startsWith('\0'));
  const lines = `${ours}\n${licenceNotices(files)}`.split(/\r\n|[\r\n\u2028\u2029]/);
  return lines.map((line) => `// ${line}`.trimEnd()).join('\n') + '\n';
}
