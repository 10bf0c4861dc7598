// Loaded into a process with `--import`, it writes the CPU time and the peak memory to descriptor 3
// at the end, as JSON.

import { writeSync } from 'node:fs';
import { cpuMilliseconds } from './cpu-time.mjs';
import { peakMegabytes } from './peak-memory.mjs';

process.on('exit', () => {
  writeSync(3, JSON.stringify({ milliseconds: cpuMilliseconds(), peakMegabytes: peakMegabytes() }));
});
