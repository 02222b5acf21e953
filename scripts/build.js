import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root, runTool } from './project.js';
import { sourceHash, stampFile } from './source-hash.js';

const hash = sourceHash();
runTool('@nestjs/cli', 'nest', ['build']);
// Before the bundle, which replaces each command's main.js.
await import('./build-downloads.js');
await import('./bundle.js');
runTool('vite', 'vite', ['build', 'apps/registry-web', '--logLevel', 'warn']);
for (const command of Object.values(readJson('package.json').bin)) chmodSync(join(root, command), 0o755);
writeFileSync(stampFile, hash);
