// Gives the compiler's view of index.d.ts and lib.dom.d.ts side by side.

import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const INDEX = fileURLToPath(new URL('../../index.d.ts', import.meta.url));

export function readTypes() {
  const program = ts.createProgram([INDEX], {
    strict: true,
    types: [],
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  });
  const checker = program.getTypeChecker();
  const index = program.getSourceFile(INDEX);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(index));
  const ours = new Map(exported.map((alias) => [alias.name, checker.getAliasedSymbol(alias)]));
  const { Interface, Class, TypeAlias, Type, Value } = ts.SymbolFlags;
  const values = exported
    .filter(({ declarations }) => !ts.isTypeOnlyExportDeclaration(declarations[0]))
    .map(({ name }) => name);
  const instanceType = (symbol) =>
    symbol?.flags & (Interface | Class | TypeAlias)
      ? checker.getDeclaredTypeOfSymbol(symbol)
      : undefined;
  const inWindow = checker
    .getPropertiesOfType(instanceType(ours.get('Window')))
    .filter(({ name }) => /^[A-Z]/.test(name) && ours.has(name) && !values.includes(name));
  return {
    checker,
    /** The symbols that index.d.ts exports, by name. */
    ours,
    /** The names that it exports as values. */
    values,
    /** The symbol of each exported value, and of each interface that is a value only on a window. */
    valueSymbols: new Map([
      ...values.map((name) => [name, ours.get(name)]),
      ...inWindow.map((symbol) => [symbol.name, symbol]),
    ]),
    theirs: (name) => checker.resolveName(name, undefined, Type | Value, false),
    instanceType,
    staticType: (symbol) => (symbol?.flags & Value ? checker.getTypeOfSymbol(symbol) : undefined),
    /** By name, with `@@iterator` for `Symbol.iterator`. */
    membersOf: (type) =>
      new Map(
        (type ? checker.getPropertiesOfType(type) : [])
          .filter(({ name }) => name !== 'prototype')
          .map((member) => [member.name.replace(/^__@(\w+)@\d+$/, '@@$1'), member]),
      ),
  };
}
