import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import './ensure-built.js';
import { readJson, root } from './project.js';

// In this very process, so that a signal for `npm start` reaches the server.
const server = join(root, readJson('package.json').bin['iir-server']);
process.env.IIR_DATA_DIR ||= join(root, '.data');
process.argv.splice(1, 1, server, 'start', '--demo');
await import(pathToFileURL(server).href);
