import { spawnSync } from 'node:child_process';
import { closeSync, createReadStream, openSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { digest } from './digest.mjs';

/** Output goes to a file, so that no reader competes for a core. */
const OUTPUT = 'output';

/**
 * Times Node from its start to its exit.
 * @param {string} cwd
 * @param {string[]} args
 * @returns {{ ms: number, told: string }} `told` is what it wrote to descriptor 3
 */
export function runNode(cwd, args) {
  const file = openSync(join(cwd, OUTPUT), 'w');
  const start = performance.now();
  const ran = spawnSync(process.execPath, args, { cwd, stdio: ['ignore', file, 'pipe', 'pipe'] });
  const ms = performance.now() - start;
  closeSync(file);
  if (ran.status !== 0)
    throw new Error(`node ${args.join(' ')} failed: ${ran.error ?? ran.stderr}`);
  return { ms, told: `${ran.output[3]}` };
}

/**
 * @param {string} cwd
 * @param {(record: any) => unknown} [pick] the part of a record that counts
 * @returns {Promise<string[]>} a digest of each line of JSON that the last run printed
 */
export async function lastAnswers(cwd, pick = (record) => record) {
  const answers = [];
  for await (const line of createInterface({ input: createReadStream(join(cwd, OUTPUT)) })) {
    answers.push(digest(JSON.stringify(pick(JSON.parse(line)) ?? null)));
  }
  return answers;
}
