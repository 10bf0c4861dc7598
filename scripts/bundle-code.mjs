// Writes the JavaScript of dist/. The library is one CommonJS file, and the ES modules re-export
// it, so that `import` and `require` give the same classes.

import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { builtinsWithoutRequire, keepClassNames } from './bundler-proofing.mjs';
import { ENTRIES, inLib, isPackage, leaveOut } from './entries.mjs';
import { LAZY_PARTS } from './lazy-parts.mjs';
import { holdsConstants, INTERNALS_SOURCE, shareLibrary } from './share-library.mjs';

const INDEX = inLib('index.ts');

/** lib/loader/code-cache.ts reads the library as Latin-1. Such characters occur only in strings and patterns. */
const inASCII = {
  name: 'in-ascii',
  generateBundle(_, files) {
    const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const file of Object.values(files)) file.code = file.code.replace(/[^\0-\x7f]/g, escape);
  },
};

/** @typedef {import('rolldown').OutputChunk} Chunk */

/** @type {(file: string, input: string, ...plugins: import('rolldown').Plugin[]) => Promise<Chunk>} */
async function bundle(file, input, ...plugins) {
  const { output } = await build({
    input,
    platform: 'node',
    plugins: [...plugins, builtinsWithoutRequire, keepClassNames],
    external: isPackage,
    // Jest's own environments have both a default export and named ones.
    checks: { bundlerTimings: false, mixedExports: false },
    optimization: { inlineConst: true },
    output: { file: `dist/${file}`, format: 'cjs', strict: true, comments: false },
  });
  return output[0];
}

/**
 * The command has its own copy of what it imports, so that it starts without the DOM library. Each
 * `import()` becomes a file that loads when it is needed, and `import('../index')` is the library.
 */
async function bundleCommand() {
  await build({
    input: { cli: inLib('cli/main.ts') },
    platform: 'node',
    plugins: [leaveOut({ [INDEX]: './index.js' })],
    external: isPackage,
    checks: { bundlerTimings: false },
    optimization: { inlineConst: true },
    output: {
      dir: 'dist',
      chunkFileNames: 'cli-[name].js',
      format: 'cjs',
      strict: true,
      comments: false,
      dynamicImportInCjs: false,
    },
  });
  chmodSync('dist/cli.js', 0o755);
}

/**
 * A module in two parts would have its classes and its state twice.
 * @type {(forEntries: import('rolldown').Plugin) => Promise<void>}
 */
async function bundleLazyParts(forEntries) {
  const homes = new Map();
  for (const [input, file] of Object.entries(LAZY_PARTS)) {
    const { [input]: _, ...others } = LAZY_PARTS;
    const { moduleIds } = await bundle(file, input, leaveOut(others), forEntries);
    for (const id of moduleIds.filter((one) => one.endsWith('.ts') && !holdsConstants(one))) {
      if (homes.has(id)) throw new Error(`${id} is in both ${file} and ${homes.get(id)}.`);
      homes.set(id, file);
    }
  }
}

/** @type {(name: string, exports: string[]) => string} */
function moduleSource(name, exports) {
  if (exports.length === 0) return `import './${name}.js';\n`;
  if (exports.join() === 'default') {
    // If the package is linked and not copied, Vitest runs this module's imports as ES modules too.
    return [
      "import { createRequire } from 'node:module';",
      `export default createRequire(import.meta.url)('./${name}.js');\n`,
    ].join('\n');
  }
  const named = exports.filter((one) => one !== 'default');
  return [
    `import entry from './${name}.js';`,
    ...(exports.includes('default') ? ['export default entry.default;'] : []),
    `export const { ${named.join(', ')} } = entry;\n`,
  ].join('\n');
}

/** @type {(name: string, exports: string[]) => void} */
function writeModule(name, exports) {
  writeFileSync(`dist/${name}.mjs`, moduleSource(name, exports));
}

/** @returns {Promise<string[]>} the names that the main entry exports */
export async function bundleCode() {
  const withoutLazyParts = leaveOut(LAZY_PARTS);
  const { forEntries, forLibrary } = await shareLibrary(withoutLazyParts);
  await bundleLazyParts(forEntries);
  for (const { name, input } of ENTRIES) {
    const { exports } = await bundle(`${name}.js`, input, withoutLazyParts, forEntries);
    writeModule(name, exports);
  }
  writeFileSync('dist/internals.js', INTERNALS_SOURCE);
  await bundleCommand();

  const library = await bundle('library.js', 'library', forLibrary, inASCII, withoutLazyParts);
  if (library.code.includes('__esmMin')) {
    throw new Error('A `require` of a module that is not a lazy part slows the whole library.');
  }
  await bundle('index.js', inLib('load.ts'), leaveOut({ [INDEX]: './library.js' }));
  writeModule('index', library.exports);
  await bundle('write-code-cache.js', inLib('write-code-cache.ts'));
  execFileSync(process.execPath, ['dist/write-code-cache.js'], { stdio: 'inherit' });
  return library.exports;
}
