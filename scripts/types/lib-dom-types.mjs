// Writes the declarations of `fleetdom/lib-dom`. They are those of index.d.ts, less every one that
// lib.dom.d.ts has too, so that such a name means the global one.

import { libDomNames, statementsOf } from './declarations.mjs';

/** Where the global of the same name is not quite what is meant. */
const REPLACED = {
  DOMParser: `type DOMParser = globalThis.DOMParser;
declare const DOMParser: { prototype: DOMParser; new (options?: ParseOptions): DOMParser };`,
  createWindow: 'declare function createWindow(document?: Document): Window & typeof globalThis;',
};

/**
 * @param {string} index the text of index.d.ts
 * @param {string[]} values the names that are exported at run time
 */
export function libDomTypes(index, values) {
  const lib = libDomNames();
  const isGlobal = (name) => !(name in REPLACED) && (lib.types.has(name) || lib.values.has(name));
  const statements = statementsOf(index);
  const exported = statements.flatMap(({ node }) => node.specifiers ?? []);
  const own = exported.map(({ local }) => local.name).filter((name) => !isGlobal(name));

  const needed = new Set(own);
  const declarations = [];
  for (const name of needed) {
    const parts = statements.filter((statement) => statement.name === name);
    const text = REPLACED[name] ?? parts.map((part) => part.text).join('\n');
    declarations.push(text);
    for (const [word] of text.replace(/\/\*[^]*?\*\//g, '').matchAll(/[\w$]+/g))
      if (!isGlobal(word) && statements.some((other) => other.name === word)) needed.add(word);
  }
  return [
    '/// <reference lib="dom" />',
    '/// <reference lib="dom.iterable" />',
    ...values.filter(isGlobal).map((name) => `export import ${name} = globalThis.${name};`),
    ...declarations,
    `export { ${own.map((name) => (values.includes(name) ? name : `type ${name}`)).join(', ')} };`,
    '',
  ].join('\n');
}
