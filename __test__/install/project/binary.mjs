// Prints the answers of the smoke test, and then the path of the binary that gave them.

import { createRequire } from 'node:module';
import { run } from './imported.mjs';

console.log(await run());
console.log(Object.keys(createRequire(import.meta.url).cache).find((it) => it.endsWith('.node')));
