// Writes the JavaScript of dist/. The library is one CommonJS file, and the ES modules re-export
// it, so that `import` and `require` give the same classes.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { build } from 'rolldown';
import { ENTRIES, inLib, leaveOut } from './entries.mjs';

const INDEX = inLib('index.ts');
const INTERNALS = inLib('internals.ts');
const INTERNALS_KEY = "Symbol.for('fleetdom.internals')";

/** Parts that load on first use, each from a file of its own, by the path that is `require`d. */
const LAZY_PARTS = { [inLib('css/values/index.ts')]: './css-values.js' };

/** The library hands out lib/internals.ts under a symbol, so it is no named export. */
const withInternals = {
  name: 'with-internals',
  resolveId: (id) => (id === 'library' ? '\0library' : null),
  load: (id) =>
    id === '\0library'
      ? `export * from ${JSON.stringify(INDEX)};
         import * as internals from ${JSON.stringify(INTERNALS)};
         Object.defineProperty(exports, ${INTERNALS_KEY}, { value: internals });`
      : null,
};

/** lib/load.cts reads the library as Latin-1. Such characters occur only in strings and patterns. */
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
    plugins,
    optimization: { inlineConst: true },
    output: { file: `dist/${file}`, format: 'cjs', strict: true, comments: false },
  });
  return output[0];
}

/** @type {(name: string, exports: string[]) => void} */
function writeModule(name, exports) {
  writeFileSync(
    `dist/${name}.mjs`,
    exports.length === 0
      ? `import './${name}.js';\n`
      : `import entry from './${name}.js';\nexport const { ${exports.join(', ')} } = entry;\n`,
  );
}

/**
 * A second copy of a module would have classes and symbols of its own. Constants are harmless.
 * @type {(chunk: Chunk, library: Chunk) => void}
 */
function rejectCopies(chunk, library) {
  const isCopy = (id) => id.endsWith('.ts') && !id.includes('generated') && id in library.modules;
  const copies = chunk.moduleIds.filter(isCopy).map((id) => relative('.', id));
  if (copies.length > 0) {
    throw new Error(`${chunk.fileName} must import these through lib/internals.ts: ${copies}`);
  }
}

/** @returns {Promise<string[]>} the names that the main entry exports */
export async function bundleCode() {
  const library = await bundle(
    'library.js',
    'library',
    withInternals,
    inASCII,
    leaveOut(LAZY_PARTS),
  );
  if (library.code.includes('__esmMin')) {
    throw new Error('A `require` of a module that is not in LAZY_PARTS slows the whole library.');
  }
  await bundle('index.js', inLib('load.cts'), leaveOut({ [INDEX]: './library.js' }));
  writeModule('index', library.exports);
  writeFileSync('dist/internals.js', `module.exports = require('./index.js')[${INTERNALS_KEY}];\n`);

  const shared = leaveOut({ [INDEX]: './index.js', [INTERNALS]: './internals.js' });
  for (const [input, file] of Object.entries(LAZY_PARTS)) {
    rejectCopies(await bundle(file, input, shared), library);
  }
  for (const { name, input } of ENTRIES) {
    const chunk = await bundle(`${name}.js`, input, shared);
    rejectCopies(chunk, library);
    writeModule(name, chunk.exports);
  }
  execFileSync(process.execPath, ['scripts/write-code-cache.cjs'], { stdio: 'inherit' });
  return library.exports;
}
