// Reads a bundle of declarations as a list of statements.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseAst } from 'rolldown/parseAst';

/** @returns {{ name?: string, node: object, text: string }[]} each with the comments before it */
export function statementsOf(code) {
  return parseAst(code, { lang: 'dts' }).body.map((node, index, all) => ({
    name: (node.id ?? node.declarations?.[0].id)?.name,
    node,
    text: code.slice(all[index - 1]?.end ?? 0, node.end).trim(),
  }));
}

/** The global names of lib.dom.d.ts. */
export function libDomNames() {
  const path = createRequire(import.meta.url).resolve('typescript/lib/lib.dom.d.ts');
  const lib = readFileSync(path, 'utf8');
  const namesOf = (pattern) => new Set([...lib.matchAll(pattern)].map(([, name]) => name));
  return {
    types: namesOf(/^(?:interface|type) (\w+)/gm),
    values: namesOf(/^declare (?:var|namespace) (\w+)/gm),
  };
}
