// The crash tests and the model-based test, at full length.
import './ensure-built.js';
import { run } from './project.js';

const tests = [
  'test/server/crash.test.ts',
  'test/publication/log/two-servers.test.ts',
  'test/publication/issuer-life.test.ts',
];
run('npm', ['run', '--silent', 'jest', '--', '--runInBand', ...tests], {
  env: { IIR_SOAK_KILLS: '50', IIR_SOAK_LIVES: '100', ...process.env },
  shell: process.platform === 'win32',
});
