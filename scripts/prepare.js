// npm runs this after an install, and before it packs: also when it installs this package from a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.js';

const command = process.env.npm_command;
const canBuild = existsSync(join(root, 'node_modules/@nestjs/cli'));

// `npm ci` is followed by a build of its own, and an install with --omit=dev has no compiler.
if (['pack', 'publish'].includes(command) || (canBuild && command !== 'ci')) await import('./ensure-built.js');
