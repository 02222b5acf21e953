import { join } from 'node:path';
import { build } from 'rolldown';
import { readJson, root } from '../project.js';
import { licenceComment } from './licence-comment.js';

const READS_PACKAGE = "createRequire(import.meta.url)('issuer-identity-registry/package.json')";

const standAlone = {
  name: 'stand-alone',
  // jsonld's HTTP client has 700 kB and is never used: contexts are packaged, or given by the user.
  resolveId: { filter: { id: /^@digitalbazaar\/http-client$/ }, handler: () => '\0no-http-client' },
  load: { filter: { id: /^\0no-http-client$/ }, handler: () => 'export const httpClient = undefined;' },
  transform: {
    filter: { code: READS_PACKAGE },
    handler: (code) => code.replace(READS_PACKAGE, JSON.stringify({ version: readJson('package.json').version })),
  },
};

/** `ce` as one module that imports only Node.js's own. */
export async function ceInOneFile() {
  const { output } = await build({
    cwd: root,
    input: join(root, 'dist/apps/ce-cli/src/main.js'),
    platform: 'node',
    plugins: [standAlone],
    onLog: (level, log, print) => void (log.id?.includes('node_modules') || print(level, log)),
    write: false,
    output: { codeSplitting: false, keepNames: true, comments: false },
  });
  const [{ code, moduleIds }] = output;
  return `${code}\n${licenceComment(moduleIds)}`;
}
