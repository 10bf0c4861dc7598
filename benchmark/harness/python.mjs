// A candidate that runs in Python.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { digest } from './digest.mjs';
import { SHORTEST_ROUND_MS } from './timing.mjs';

const PYTHON = process.env.PYTHON ?? 'python3';

// A C library runs at less than half its speed if glibc gives memory back after each document.
const KEEP_MEMORY = { MALLOC_TRIM_THRESHOLD_: `${2 ** 31}`, MALLOC_MMAP_THRESHOLD_: `${2 ** 25}` };

/**
 * @param {string} name
 * @returns {string | undefined} its version, if it is installed
 */
export function findPythonPackage(name) {
  const program = 'import importlib.metadata as m, sys; print(m.version(sys.argv[1]))';
  const { status, stdout } = spawnSync(PYTHON, ['-c', program, name], { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * Starts a script under `suites/`, which answers each line of JSON with one.
 * @param {string} script
 * @param {import('../../__test__/support/pages.mjs').Page[]} inputs
 * @returns {import('./child.mjs').Child}
 */
export function startPythonChild(script, inputs) {
  const child = spawn(PYTHON, [fileURLToPath(new URL(`../suites/${script}`, import.meta.url))], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...KEEP_MEMORY, ...process.env },
  });
  const exited = once(child, 'exit');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  /** @type {(request: object) => Promise<any>} */
  async function exchange(request) {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const { value, done } = await lines.next();
    if (done) throw new Error(`${script} ended without an answer`);
    return JSON.parse(value);
  }

  return {
    async ask({ command }) {
      if (command === 'time') return exchange({ seconds: SHORTEST_ROUND_MS / 1000 });
      const descriptions = await exchange({ inputs: inputs.map(({ html }) => html) });
      return descriptions.map((description) => digest(JSON.stringify([[], description])));
    },
    async stop() {
      child.stdin.end();
      await exited;
    },
  };
}
