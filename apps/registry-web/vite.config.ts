import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

const inRepository = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const outDir = inRepository('dist/apps/registry-web');

/** The server sends these files as they are, and so spends nothing on compression. */
const precompress: Plugin = {
  name: 'precompress',
  apply: 'build',
  writeBundle() {
    for (const name of readdirSync(outDir, { recursive: true, encoding: 'utf8' })) {
      if (!/\.(js|css|html)$/.test(name)) continue;
      const path = join(outDir, name);
      const bytes = readFileSync(path);
      writeFileSync(`${path}.gz`, gzipSync(bytes, { level: 9 }));
      writeFileSync(`${path}.br`, brotliCompressSync(bytes));
    }
  },
};

export default defineConfig({
  plugins: [react(), precompress],
  resolve: {
    alias: {
      '@app/federation/log': inRepository('libs/federation/src/log.ts'),
      '@app/federation': inRepository('libs/federation/src/index.ts'),
      '#fetch-list': inRepository('libs/federation/src/status/fetch-list.browser.ts'),
    },
  },
  build: {
    outDir,
    emptyOutDir: true,
    reportCompressedSize: false,
    // The library's modules only define things, so a page that uses one function does not load the verifier.
    rolldownOptions: {
      checks: { pluginTimings: false },
      treeshake: { moduleSideEffects: (id) => !id.includes('/libs/federation/') },
    },
  },
});
