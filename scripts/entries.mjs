import { fileURLToPath } from 'node:url';
import { globalTypes } from './global-types.mjs';

/** @type {(path: string) => string} */
export const inLib = (path) => fileURLToPath(new URL(`../lib/${path}`, import.meta.url));

/**
 * The entry points besides the main one. Each becomes dist/NAME.js, .mjs and .d.ts, and needs a
 * line in the `exports` of package.json. `types` replaces the declarations of the source.
 */
export const ENTRIES = [
  { name: 'global', input: 'lib/global.ts', types: globalTypes },
  { name: 'stream', input: 'lib/stream/index.ts' },
  { name: 'worker', input: 'lib/threads/index.ts' },
  { name: 'parse5', input: 'lib/adapters/parse5/index.ts' },
  { name: 'xmldom', input: 'lib/adapters/xmldom/index.ts' },
  { name: 'environment', input: 'lib/adapters/environment/index.ts' },
  { name: 'vitest', input: 'lib/adapters/vitest/index.ts' },
  { name: 'jest', input: 'lib/adapters/jest/index.ts' },
  { name: 'batch', input: 'lib/batch/index.ts' },
  { name: 'bullmq', input: 'lib/batch/queue/index.ts' },
];

/**
 * No dependency is bundled.
 * @type {(specifier: string, importer?: string) => boolean}
 */
export const isPackage = (specifier, importer) =>
  importer !== undefined && /^[@a-z][\w/.-]*$/.test(specifier);

/**
 * A plugin that leaves some files out of a bundle, to be imported under other names.
 * @param {Record<string, string>} specifiers by absolute path
 * @returns {import('rolldown').Plugin}
 */
export function leaveOut(specifiers) {
  return {
    name: 'leave-out',
    async resolveId(source, importer) {
      const id = specifiers[(await this.resolve(source, importer))?.id?.replace(/\.d\.ts$/, '.ts')];
      return id ? { id, external: 'absolute' } : null;
    },
  };
}
