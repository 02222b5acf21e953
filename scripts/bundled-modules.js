import { readFileSync } from 'node:fs';

/** The modules that a loaded file stands for: itself, or those that the bundler names in it with a comment each. */
export function modulesOf(url) {
  if (!/^file:.*\/dist\/apps\/[^/]+\/bundle\/[^/]+$/.test(url)) return [url];
  return readFileSync(new URL(url), 'utf8').match(/(?<=^\s*\/\/ )(dist|node_modules)\/\S+$/gm) ?? [];
}
