// Loaded into a process with `--import`, it writes the peak memory to descriptor 3 at the end.

import { writeSync } from 'node:fs';
import { peakMegabytes } from '../peak-memory.mjs';

process.on('exit', () => writeSync(3, String(peakMegabytes())));
