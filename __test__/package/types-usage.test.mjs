// Compiles the programs in types/ as a user would, with the declarations checked too.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));
const read = (file) => readFileSync(pathOf(file), 'utf8');

/** Parsing lib.dom.d.ts and Node's types anew for each program would take seconds. */
const sourceFiles = new Map();

function hostFor(options) {
  const host = ts.createCompilerHost(options);
  const getSourceFile = (name, ...rest) => {
    if (!sourceFiles.has(name)) sourceFiles.set(name, host.getSourceFile(name, ...rest));
    return sourceFiles.get(name);
  };
  return { ...host, getSourceFile };
}

function errorsOf(files, { libs = [], types = [] }) {
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ['es2022', ...libs].map((name) => `lib.${name}.d.ts`),
    types,
    typeRoots: [pathOf('../../node_modules/@types')],
  };
  const roots = files.map((file) => pathOf(`types/${file}`));
  const program = ts.createProgram(roots, options, hostFor(options));
  const own = program.getSourceFiles().filter((file) => !file.fileName.includes('/node_modules/'));
  return [
    ...program.getOptionsDiagnostics(),
    ...own.flatMap((file) => program.getSyntacticDiagnostics(file)),
    ...own.flatMap((file) => program.getSemanticDiagnostics(file)),
  ].map(({ file, start, messageText }) => {
    const line = file && file.getLineAndCharacterOfPosition(start).line + 1;
    return `${file?.fileName}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}

for (const libs of [[], ['dom']]) {
  for (const types of [[], ['node']]) {
    test(`a program compiles with libs [${libs}] and types [${types}]`, () => {
      assert.deepEqual(
        errorsOf(['own.mts', 'required.cts', 'global.mts', 'extract.mts', 'earlier.mts'], {
          libs,
          types,
        }),
        [],
      );
    });
  }
}

test('fleetdom/lib-dom suits libraries typed against lib.dom, with no cast', async () => {
  assert.deepEqual(errorsOf(['libraries.mts', 'narrowing.mts'], { types: ['node'] }), []);
  assert.doesNotMatch(read('types/libraries.mts'), /\bas\b|\bany\b|@ts-/);

  const { outputText } = ts.transpileModule(read('types/libraries.mts'), {
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
  });
  const results = {};
  new Function('require', 'exports', outputText)(createRequire(import.meta.url), results);
  assert.match(results.article, /^<div[^]*<p>The ferry leaves at six\.<\/p>/);
  assert.equal(results.clean, '<b>bold</b>');
  assert.equal(results.markdown, 'The ferry leaves at six.');
});

test('fleetdom/lib-dom is the main entry at run time', async () => {
  assert.equal(await import('fleetdom/lib-dom'), await import('fleetdom'));
});

test('the declarations have no `any` and no internals', () => {
  for (const file of ['../../index.d.ts', '../../dist/lib-dom.d.ts']) {
    const code = read(file).replace(/\/\*[^]*?\*\//g, '');
    const leak = /\bany\b|unique symbol|declare module|Store\b|(?<!#)\bprivate\b|\bimport\(/.exec(
      code,
    );
    assert.equal(leak?.[0], undefined, file);
  }
});

test('fleetdom/parse5 suits parse5, and fleetdom/worker returns a Document', () => {
  assert.deepEqual(errorsOf(['parse5.mts'], { types: ['node'] }), []);
});
