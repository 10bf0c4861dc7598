// A second copy of a module would have classes and symbols of its own. So what another entry point
// imports from the library's modules is left out of its bundle, and the library hands it out.

import { build } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';
import { inLib } from './entries.mjs';

const INDEX = inLib('index.ts');
const KEY = "Symbol.for('fleetdom.internals')";

/** The source of dist/internals.js. Under a symbol, none of it is a public export. */
export const INTERNALS_SOURCE = `module.exports = require('./index.js')[${KEY}];\n`;

/**
 * Constants are harmless in a copy, and are inlined there.
 * @type {(id: string) => boolean}
 */
export const holdsConstants = (id) => /[\\/](native|css)[\\/]generated[\\/]/.test(id);

/** @type {(plugins: import('rolldown').Plugin[]) => Promise<Set<string>>} */
async function modulesOfLibrary(plugins) {
  const ids = new Set();
  const list = { name: 'list', transform: (_, id) => void ids.add(id) };
  await build({ input: INDEX, platform: 'node', plugins: [...plugins, list], write: false });
  return new Set([...ids].filter((id) => id.endsWith('.ts') && !holdsConstants(id)));
}

/** @type {(statement: object, importer: string) => string[]} */
function valuesImportedBy(statement, importer) {
  const isType = (node) => (node.importKind ?? node.exportKind) === 'type';
  if (isType(statement)) return [];
  const names = statement.specifiers
    ?.filter((specifier) => !isType(specifier))
    .map((specifier) => (specifier.imported ?? (specifier.exported && specifier.local))?.name);
  if (!names?.every(Boolean)) {
    throw new Error(`${importer} must import from ${statement.source.value} by name.`);
  }
  return names;
}

/**
 * Bundle every entry with `forEntries` first, and then the module 'library' with `forLibrary`.
 * @param {import('rolldown').Plugin[]} plugins those that the library is bundled with
 * @returns {Promise<Record<'forEntries' | 'forLibrary', import('rolldown').Plugin>>}
 */
export async function shareLibrary(...plugins) {
  const modules = await modulesOfLibrary(plugins);
  const homes = new Map();

  const forEntries = {
    name: 'use-library',
    async resolveId(source, importer) {
      const id = (await this.resolve(source, importer))?.id;
      if (!modules.has(id)) return null;
      return { id: id === INDEX ? './index.js' : './internals.js', external: 'absolute' };
    },
    async transform(code, importer) {
      if (!importer.endsWith('.ts')) return;
      for (const statement of parseAst(code, { lang: 'ts' }).body) {
        if (!statement.source) continue;
        const id = (await this.resolve(statement.source.value, importer))?.id;
        if (id === INDEX || !modules.has(id)) continue;
        for (const name of valuesImportedBy(statement, importer)) {
          if ((homes.get(name) ?? id) !== id) {
            throw new Error(`${name} is imported from both ${id} and ${homes.get(name)}.`);
          }
          homes.set(name, id);
        }
      }
    },
  };

  const forLibrary = {
    name: 'hand-out-internals',
    resolveId: (id) => (id === 'library' ? '\0library' : null),
    load(id) {
      if (id !== '\0library') return null;
      const names = [...homes.keys()].sort();
      return [
        `export * from ${JSON.stringify(INDEX)};`,
        ...names.map((name) => `import { ${name} } from ${JSON.stringify(homes.get(name))};`),
        `Object.defineProperty(exports, ${KEY}, { value: { ${names.join(', ')} } });`,
      ].join('\n');
    },
  };
  return { forEntries, forLibrary };
}
