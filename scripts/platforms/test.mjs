// Runs the tests on the binaries under npm/, each on a Node of its own platform.
// Usage: npm run test:platforms [-- PLATFORM...]

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { needing } from '../../__test__/support/suites.mjs';
import { RUNTIMES } from './runtimes.mjs';
import { binaryOf, chosenOf } from './targets.mjs';
import { outputOf, ROOT, WORK } from './tools.mjs';

/** What the binary or the system can change. A quick one comes first, and then the slowest. */
const SUITES = `
  parser/parsing cli/resume cli/extract cli/query platforms/parser cli/archives cli/check
  platforms/resume platforms/windows batch/inputs batch/run batch/warc batch/containers
  batch/responses parser/encodings parser/xml-parsing parser/xml-recovery stream/xml-stream
  dom/browser-cases dom/dom dom/nodes dom/attributes dom/queries dom/html dom/forms dom/events
  dom/xpath dom/sanitizer scrape/extract dom/threads misuse/buffers misuse/threads`
  .trim()
  .split(/\s+/)
  .map((name) => `__test__/${name}.test.mjs`);

/** The programs that those tests start. Chromium and Rust are not among them. */
const PROGRAMS = ['sh', 'bash', 'env', 'mkfifo', 'wine', 'wineserver'];

/** @type {(word: string) => string} */
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/**
 * Fills a folder that is all of the tests' PATH, and gives the script in it that starts Node.
 * @type {(folder: string, command: string[]) => string}
 */
function writeLauncher(folder, command) {
  fs.mkdirSync(folder, { recursive: true });
  for (const name of PROGRAMS) {
    const path = outputOf(['sh', '-c', `command -v ${name}`])?.trim();
    if (path) fs.symlinkSync(path, join(folder, name));
  }
  const launcher = join(folder, 'node');
  fs.writeFileSync(launcher, `#!/bin/sh\nexec ${command.map(quoted).join(' ')} "$@"\n`, {
    mode: 0o755,
  });
  return launcher;
}

/**
 * Wine cannot write to a pipe, so all output goes to a file.
 * @type {(command: string[], env: object, log: string) => Promise<{ passed: number, skipped: number, isRight: boolean }>}
 */
async function runSuite([file, ...args], env, log) {
  const [input, output] = [fs.openSync('/dev/null', 'r'), fs.openSync(log, 'w')];
  const child = spawn(file, args, {
    cwd: ROOT,
    env,
    stdio: [input, output, output],
    timeout: 3_600_000,
  });
  const [status] = await once(child, 'exit');
  for (const descriptor of [input, output]) fs.closeSync(descriptor);
  const report = fs.readFileSync(log, 'utf8');
  const countOf = (name) => Number(new RegExp(`^# ${name} (\\d+)`, 'm').exec(report)?.[1]);
  const isRight = status === 0 && countOf('fail') === 0 && countOf('tests') > 0;
  if (!isRight)
    console.log(`FAILED: ${log}\n${report.match(/^\s*not ok .*/gm)?.join('\n') ?? report}`);
  return { passed: countOf('pass') || 0, skipped: countOf('skipped') || 0, isRight };
}

/** @type {(name: string, runs: (() => ReturnType<typeof runSuite>)[]) => Promise<string>} */
async function runAll(name, runs) {
  const results = [];
  const work = async () => {
    while (runs.length > 0) results.push(await runs.shift()());
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  const sum = (key) => results.reduce((total, result) => total + result[key], 0);
  const failed = results.filter(({ isRight }) => !isRight).length;
  if (failed > 0) process.exitCode = 1;
  return `${name}: ${sum('passed')} tests passed, ${sum('skipped')} skipped, ${failed} files failed`;
}

const {
  CI: _,
  NODE_EXTRA_CA_CERTS: _certificates,
  FLEETDOM_BINARY: _binary,
  ...HOST
} = process.env;
const TAP = '--test-reporter=tap';
const LOGS = join(WORK, 'logs');

/** @type {(name: string, reference: string) => Promise<string>} */
async function testOn(name, reference) {
  const { target, install } = RUNTIMES[name];
  if (!fs.existsSync(join(ROOT, binaryOf(target)))) {
    throw new Error(`${binaryOf(target)} is missing. Run npm run build:all`);
  }
  // The tests would skip the parser's main check, and the platform would seem to have passed.
  if (needing('html5lib-tests').skip) throw new Error(needing('html5lib-tests').skip);
  const { command, env: own, needsLauncher } = install();
  const folder = join(LOGS, name);
  fs.rmSync(folder, { recursive: true, force: true });
  const launcher = writeLauncher(join(folder, 'bin'), command);
  const env = { ...HOST, ...own, FLEETDOM_LAUNCHER: launcher, FLEETDOM_TARGET: target };
  const inside = {
    ...env,
    PATH: join(folder, 'bin'),
    FLEETDOM_BINARY: target.startsWith('win32')
      ? `Z:${join(ROOT, binaryOf(target))}`
      : join(ROOT, binaryOf(target)),
    FLEETDOM_REFERENCE: reference,
  };
  const node = [
    launcher,
    TAP,
    ...(needsLauncher ? ['--require', './__test__/platforms/launcher.cjs'] : []),
  ];
  const logOf = (suite) => join(folder, `${suite.slice('__test__/'.length).replace('/', '-')}.log`);
  const installing = '__test__/platforms/install.test.mjs';
  // Some tests would wait minutes for a command that cannot start.
  const [first, ...others] = SUITES.map(
    (suite) => () => runSuite([...node, suite], inside, logOf(suite)),
  );
  const loaded = await first();
  if (loaded.passed === 0) throw new Error('its binary does not work there');
  return runAll(name, [
    async () => loaded,
    () => runSuite([process.execPath, TAP, installing], env, logOf(installing)),
    ...others,
  ]);
}

const chosen = chosenOf(['files', ...Object.keys(RUNTIMES)]);
if (process.platform !== 'linux' || process.arch !== 'x64') {
  console.error('The other platforms are emulated on Linux x64. Here, run npm test.');
  process.exit(2);
}
fs.mkdirSync(LOGS, { recursive: true });
const { digestsOfPages } = await import('../../__test__/platforms/trees.mjs');
const reference = join(LOGS, 'reference.json');
fs.writeFileSync(reference, JSON.stringify(digestsOfPages()));

const outcomes = [];
for (const name of chosen) {
  const files = [process.execPath, TAP, '__test__/platforms/files.test.mjs'];
  const running =
    name === 'files'
      ? runAll(name, [() => runSuite(files, HOST, join(LOGS, 'files.log'))])
      : testOn(name, reference);
  outcomes.push(
    await running.catch((error) => {
      process.exitCode = 1;
      return `${name}: not run, because ${error.message}`;
    }),
  );
  console.log(outcomes.at(-1));
}
console.log(`\n${outcomes.join('\n')}\nThe reports are in ${LOGS}.`);
