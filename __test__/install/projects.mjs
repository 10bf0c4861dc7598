// Projects outside the checkout, and what every installed copy must do in one.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const readJSON = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
export const manifest = readJSON(root, 'package.json');

const TEMPLATE = join(root, '__test__/install/project');
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'fleetdom-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const newFolder = () => mkdtempSync(join(scratch, 'folder-'));

/** A project with no dependencies yet. */
export function newProject() {
  const project = newFolder();
  cpSync(TEMPLATE, project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "private": true }\n');
  return project;
}

/** Resolves to the output. If the command fails, the error holds all that it printed. */
export async function run(cwd, [command, ...args], variables = {}) {
  const { NODE_TEST_CONTEXT: _, FLEETDOM_BINARY: _binary, ...inherited } = process.env;
  const env = { ...inherited, NO_COLOR: '1', ...variables };
  // On Windows, npm and installed commands are batch files.
  const shell = process.platform === 'win32' && !command.endsWith('.exe');
  try {
    return (await promisify(execFile)(command, args, { cwd, env, shell, timeout: 1_800_000 }))
      .stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout}`);
  }
}

/** These are loaded by a test runner, so environments.mjs tries them, and the smoke test does not. */
const FOR_RUNNERS = ['./vitest', './jest'];

/** @param {string} output of the smoke test */
export function assertAnswers(output) {
  const answers = JSON.parse(output);
  assert.deepEqual(answers, readJSON(TEMPLATE, 'expected.json'));
  assert.deepEqual(
    [...Object.keys(answers), ...FOR_RUNNERS, './package.json'].toSorted(),
    Object.keys(manifest.exports).toSorted(),
  );
}

/** @param {string[]} command what starts the command line */
export async function assertCommandWorks(project, command, variables) {
  const fleetdom = (...args) => run(project, [...command, ...args], variables);
  assert.equal(await fleetdom('--version'), `fleetdom ${manifest.version}\n`);
  assert.equal(await fleetdom('query', '.closed', '--text', 'page.html'), 'Old Basin\n');
  assert.deepEqual(JSON.parse(await fleetdom('extract', '-f', 'link=a@href', 'page.html')), {
    source: 'page.html',
    data: { link: '/ferry' },
  });
  // Unlike the others, this command loads the DOM library.
  assert.equal(await fleetdom('check', 'page.html'), '');
}

export async function assertInstalled(project) {
  assertAnswers(await run(project, [process.execPath, 'main.mjs']));
  assertAnswers(await run(project, [process.execPath, 'main.cjs']));
  await assertCommandWorks(project, [join(project, 'node_modules/.bin/fleetdom')]);
}
