// Runs the real command, as the `bin` of package.json names it.

import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
export const BINARY = require.resolve(`../../${require('../../package.json').bin.fleetdom}`);

// No child needs these certificates, and loading them is most of the time that Node takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

const SETTINGS = { encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 180_000 };

/** Runs it to its end. The options are `spawnSync`'s, such as `input` and `cwd`. */
export function fleetdom(args, options) {
  const all = { ...SETTINGS, ...options };
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [BINARY, ...args], all);
  if (error && error.code !== 'EPIPE') throw error;
  return { status, stdout, stderr };
}

/** Starts it, and gives the child process. */
export const startFleetdom = (args, options) => spawn(process.execPath, [BINARY, ...args], options);

/** The `skip` option of a test that needs `onTerminal`. */
export const WITHOUT_TERMINAL =
  spawnSync('python3', ['-I', '-S', '-c', 'import pty']).status !== 0 &&
  "it needs Python's pty module";

const IN_PTY = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';

/** The arguments of `spawn` that give it a terminal as stdin, stdout and stderr. */
const inPty = (args, { env, ...options } = {}) => [
  'python3',
  ['-I', '-S', '-c', IN_PTY, process.execPath, BINARY, ...args],
  { ...options, env: { ...process.env, TERM: 'xterm', NO_COLOR: '', ...env } },
];

/** Runs it on a terminal. `screen` is all that the terminal got. */
export function onTerminal(args, options) {
  const { status, stdout } = spawnSync(...inPty(args, { ...SETTINGS, ...options }));
  return { status, screen: stdout.replaceAll('\r\n', '\n') };
}

export const startOnTerminal = (args, options) => spawn(...inPty(args, options));

/** A temporary folder that holds these files, by relative path, until the process ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'fleetdom-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const folders = [];
process.on('exit', () =>
  folders.forEach((folder) => rmSync(folder, { recursive: true, maxRetries: 5 })),
);
