// Runs examples in a project that has the built package, with a copy of examples/ for each.

import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { BINARY, folderWith } from '../support/cli.mjs';
import { inProject } from './markdown.mjs';

/** All that a shell example finds on its PATH, besides node and fleetdom. */
const TOOLS = ['bash', 'sh', 'cat', 'npx'];

const outer = folderWith({ 'project/package.json': '{ "type": "module" }' });
const project = join(outer, 'project');
const bin = join(project, 'node_modules/.bin');

mkdirSync(bin, { recursive: true });
symlinkSync(inProject('node_modules'), join(outer, 'node_modules'), 'junction');
symlinkSync(inProject(''), join(project, 'node_modules/fleetdom'), 'junction');

export const HAS_SHELL = process.platform !== 'win32';
if (HAS_SHELL) {
  symlinkSync(BINARY, join(bin, 'fleetdom'));
  symlinkSync(process.execPath, join(bin, 'node'));
  for (const tool of TOOLS) {
    const places = process.env.PATH.split(delimiter).map((folder) => join(folder, tool));
    symlinkSync(places.find(existsSync), join(bin, tool));
  }
}

const env = {
  PATH: bin,
  HOME: outer,
  NODE_OPTIONS: `--require ${JSON.stringify(inProject('__test__/docs/offline.cjs'))}`,
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
};

/** Type-checks a file as a strict project would, and writes its JavaScript beside it. */
function compile(file) {
  // `import` would take three times as long, to look for its exports.
  const ts = createRequire(import.meta.url)('typescript');
  const program = ts.createProgram([file], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
    types: [],
  });
  const source = program.getSourceFile(file);
  const errors = [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ].map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  if (errors.length > 0) throw new Error(errors.join('\n'));
  program.emit(source);
}

/** Gives the `status`, `stdout` and `stderr` of a js, ts or sh block. */
export function runExample({ language, code }) {
  const cwd = mkdtempSync(join(project, 'example-'));
  cpSync(inProject('examples'), join(cwd, 'examples'), { recursive: true });
  const options = { cwd, env, encoding: 'utf8', input: '', timeout: 60_000 };
  if (language === 'sh')
    return spawnSync('bash', ['--norc', '-euo', 'pipefail', '-c', code], options);

  const isCommonJS = /\brequire\(/.test(code) && !/^import /m.test(code);
  const name = isCommonJS ? 'example.c' : 'example.m';
  writeFileSync(join(cwd, name + language), code);
  if (language === 'ts') compile(join(cwd, `${name}ts`));
  return spawnSync(process.execPath, [`${name}js`], options);
}
