// Type-checks the Rust that only other platforms compile. One target has both Windows and NEON.

import { join } from 'node:path';
import { toolchainFor } from './cargo.mjs';
import { run, WORK } from './tools.mjs';

const TRIPLE = 'aarch64-pc-windows-msvc';

const { cargo, flags, env } = toolchainFor(TRIPLE);
run([cargo, 'check', '--locked', '--lib', '--target', TRIPLE, ...flags], {
  env: { ...process.env, ...env, CARGO_TARGET_DIR: join(WORK, 'check') },
});
