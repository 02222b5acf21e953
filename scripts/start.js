import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import './ensure-built.js';
import { readJson, root } from './project.js';

// A signal for `npm start` must reach the server, so that runs in this very process, and package.json has `exec`
// replace npm's shell, which passes no signal on. The `||` there is for Windows, which has no `exec`.
const server = join(root, readJson('package.json').bin['iir-server']);
process.env.IIR_DATA_DIR ||= join(root, '.data');
process.argv.splice(1, 1, server, 'start', '--demo');
await import(pathToFileURL(server).href);
