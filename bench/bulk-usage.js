// Loaded into `ce` by bulk.js, to report the process's peak memory and CPU time on descriptor 3.
import { existsSync, readFileSync, writeSync } from 'node:fs';

const STATUS = '/proc/self/status';

process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  // On Linux, maxRSS starts from the parent's size.
  const kibibytes = existsSync(STATUS) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]) : maxRSS;
  writeSync(
    3,
    JSON.stringify({ megabytes: (kibibytes * 1024) / 1e6, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6 }),
  );
});
