// Node.js takes longer to find and read a command's many modules than to run them, so each command is joined into a
// few files. The modules stay in dist/ too: the libraries, the database's watchdog and the benchmarks use them.
import { writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { build } from 'rolldown';
import { licenceNotices } from './licence-notices.js';
import { root } from './project.js';

/** The files that a process starts from, under dist/apps/APP/src. */
const ENTRIES = { 'registry-api': ['main.js', 'server/commands/worker.js'], 'ce-cli': ['main.js'] };
/** The first is native. The second brings an HTTP client of 700 kB that is never used. */
const LEFT_OUT = ['@node-rs/argon2', 'jsonld'];

const link = (folder, file) => relative(folder, file).replaceAll(sep, '/');

/** A module that finds files from its own address must still get that address, not the bundle's. */
const keepAddresses = (dir) => ({
  name: 'keep-addresses',
  transform: {
    filter: { code: 'import.meta.url' },
    handler(code, id) {
      const file = link(root, id);
      const at = (address) => code.replaceAll('import.meta.url', address);
      if (file.startsWith('dist/')) return at(`new URL('${link(dir, id)}', import.meta.url).href`);
      // It serves the files of swagger-ui-dist, which is installed where this package can find it.
      if (file.includes('/@nestjs/swagger/')) return at("import.meta.resolve('@nestjs/swagger')");
    },
  },
});

for (const [app, names] of Object.entries(ENTRIES)) {
  const dir = join(root, 'dist/apps', app, 'bundle');
  const entries = names.map((name) => join(root, 'dist/apps', app, 'src', name));
  const { output } = await build({
    cwd: root,
    input: entries,
    platform: 'node',
    external: LEFT_OUT,
    plugins: [keepAddresses(dir)],
    // Dependencies try to load optional packages that are not installed, and one of them calls eval.
    onLog: (level, log, print) => void (log.id?.includes('node_modules') || print(level, log)),
    // Nest, TypeORM and the migrations go by the names of classes.
    output: { dir, keepNames: true, comments: false },
  });
  writeFileSync(join(dir, 'LICENSES.txt'), licenceNotices(output.flatMap(({ moduleIds = [] }) => moduleIds)));
  for (const entry of entries) {
    writeFileSync(entry, `#!/usr/bin/env node\nimport '${link(dirname(entry), join(dir, basename(entry)))}';\n`);
  }
}
