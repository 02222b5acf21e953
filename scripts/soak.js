// The crash test at full length. IIR_SOAK_KILLS and IIR_SOAK_SEED change its length and its moments.
import './ensure-built.js';
import { run } from './project.js';

run('npm', ['run', '--silent', 'jest', '--', 'test/operations/crash.test.ts'], {
  env: { IIR_SOAK_KILLS: '50', ...process.env },
  shell: process.platform === 'win32',
});
