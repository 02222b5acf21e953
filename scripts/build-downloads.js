// The files that the server hands out, each of which works with nothing beside it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ceInOneFile } from './downloads/ce.js';
import { signingPage } from './downloads/signing-page.js';
import { root } from './project.js';

const folder = join(root, 'dist/downloads');
const files = {
  'ce.mjs': await ceInOneFile(),
  'sign.html': await signingPage(),
  'sign-challenge.py': readFileSync(join(root, 'examples/sign-challenge.py')),
};

mkdirSync(folder, { recursive: true });
for (const [name, content] of Object.entries(files)) {
  writeFileSync(join(folder, name), content);
  writeFileSync(join(folder, `${name}.gz`), gzipSync(content));
}
