// Runs examples in a project that has the built package, with a copy of examples/ for each.

import { spawn, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { BINARY, folderWith } from '../support/cli.mjs';
import { watch } from '../support/runs.mjs';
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

/** A new folder for an example to run in. */
export function exampleFolder() {
  const folder = mkdtempSync(join(project, 'example-'));
  cpSync(inProject('examples'), join(folder, 'examples'), { recursive: true });
  return folder;
}

/** The arguments of `spawn` for a js, ts or sh block. `variables` are added to its environment. */
function commandFor({ language, code }, variables) {
  const cwd = exampleFolder();
  const options = { cwd, env: { ...env, ...variables } };
  if (language === 'sh') return ['bash', ['--norc', '-euo', 'pipefail', '-c', code], options];

  const isCommonJS = /\brequire\(/.test(code) && !/^import /m.test(code);
  const name = isCommonJS ? 'example.c' : 'example.m';
  writeFileSync(join(cwd, name + language), code);
  if (language === 'ts') compile(join(cwd, `${name}ts`));
  return [process.execPath, [`${name}js`], options];
}

/** Runs a block to its end, and gives its `status`, `stdout` and `stderr`. */
export function runExample(block, variables) {
  const [program, args, options] = commandFor(block, variables);
  return spawnSync(program, args, { ...options, encoding: 'utf8', input: '', timeout: 60_000 });
}

/** Starts a block that runs until Ctrl-C. Gives what `watch` does, and `pressCtrlC`. */
export function startExample(t, block, variables) {
  const [program, args, options] = commandFor(block, variables);
  // A terminal signals the whole process group, which here has bash, npx and the command.
  const child = spawn(program, args, { ...options, detached: true });
  const signalGroup = (signal) => process.kill(-child.pid, signal);
  t.after(() => {
    try {
      signalGroup('SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  });
  return { ...watch(t, child), pressCtrlC: () => signalGroup('SIGINT') };
}
