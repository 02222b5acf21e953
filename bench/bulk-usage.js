// Loaded into `ce` by bulk.js, to report the process's peak memory and CPU time on descriptor 3.
import { writeSync } from 'node:fs';
import { memoryOf } from './processes.js';

process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  // On Linux, maxRSS starts from the parent's size.
  const megabytes = process.platform === 'linux' ? memoryOf(process.pid).peak : (maxRSS * 1024) / 1e6;
  writeSync(3, JSON.stringify({ megabytes, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6 }));
});
