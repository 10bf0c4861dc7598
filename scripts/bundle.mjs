// Bundles lib/ into dist/ and index.d.ts.

import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundleCode } from './bundle-code.mjs';
import { bundleTypes } from './bundle-types.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
await bundleTypes(await bundleCode());
