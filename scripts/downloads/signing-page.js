import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { root } from '../project.js';
import { licenceComment } from './licence-comment.js';

const inPage = (path) => join(root, 'apps/signing-page', path);
const read = (path) => readFileSync(join(root, 'apps', path), 'utf8').replaceAll('\r\n', '\n');
const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** It is not minified, so that whoever trusts it with a key can read it. */
async function script() {
  const { output } = await build({
    cwd: root,
    input: inPage('src/main.ts'),
    platform: 'browser',
    tsconfig: join(root, 'tsconfig.json'),
    resolve: { alias: { 'node:crypto': inPage('src/node/crypto.ts') } },
    transform: { inject: { Buffer: [inPage('src/node/buffer.ts'), 'Buffer'] } },
    onLog: (level, log, print) => print(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log),
    write: false,
    output: { codeSplitting: false, comments: false },
  });
  const [{ code, moduleIds }] = output;
  const text = `\n${code}\n${licenceComment(moduleIds)}`;
  if (/<\/script|<!--/i.test(text)) throw new Error('The signing page’s script holds text that would end its element.');
  return text;
}

/** The signing page as one HTML file, whose policy allows its own script and style and nothing else. */
export async function signingPage() {
  const seal = `data:image/svg+xml;base64,${btoa(read('registry-web/public/seal.svg'))}`;
  const style = read('registry-web/public/theme.css').replaceAll('/seal.svg', seal) + read('signing-page/page.css');
  const code = await script();
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(code)}`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
  const parts = {
    '{{policy}}': policy,
    '{{seal}}': seal,
    '<!-- style -->': `<style>${style}</style>`,
    '<!-- script -->': `<script type="module">${code}</script>`,
  };
  return read('signing-page/index.html').replace(/{{\w+}}|<!-- \w+ -->/g, (mark) => parts[mark]);
}
