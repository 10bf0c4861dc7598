import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { installDependencies } from '../../../scripts/dependencies.mjs';
import { startChild } from '../../harness/child.mjs';
import { SUBJECT, versionOf } from '../../harness/libraries.mjs';
import { median } from '../../harness/median.mjs';
import { NODE_FLAGS } from '../../harness/rounds.mjs';

/**
 * @typedef {{ milliseconds: number, isRight: boolean }} Timing `isRight`: it answers as jsdom does
 *
 * @typedef {object} TestingCosts
 * @property {Record<string, string>} versions
 * @property {{ title: string, timesJsdom?: number, doms: Record<string, Timing> }[]} tasks
 */

const PACKAGES = new URL('../../../__test__/libraries/ui/', import.meta.url);
const DOM_NAMES = [SUBJECT, 'jsdom', 'happy-dom'];

/** fleetdom aims to be the fastest at each, and `timesJsdom` times as fast as jsdom. */
const TASKS = [
  { name: 'window', title: 'Make and close a window' },
  { name: 'suite', title: 'A React Testing Library suite' },
  { name: 'roles', title: 'getByRole on 1,000 rows', timesJsdom: 5 },
];

/**
 * The DOMs' rounds alternate, so that noise hits all alike.
 * @type {(name: string, rounds: number) => Promise<Record<string, Timing>>}
 */
async function measureTask(name, rounds) {
  const runners = DOM_NAMES.map((dom) => ({
    dom,
    child: startChild('testing/child', NODE_FLAGS),
    replies: [],
  }));
  try {
    for (let round = 0; round <= rounds; round++) {
      for (const { dom, child, replies } of runners) replies.push(await child.ask({ dom, name }));
    }
  } finally {
    await Promise.all(runners.map(({ child }) => child.stop()));
  }
  const expected = runners.find(({ dom }) => dom === 'jsdom').replies[0].answer;
  const timingOf = (replies) => ({
    // The first round is a warm-up.
    milliseconds: median(replies.slice(1).map(({ milliseconds }) => milliseconds)),
    isRight: replies.every(({ answer }) => answer === expected),
  });
  return Object.fromEntries(runners.map(({ dom, replies }) => [dom, timingOf(replies)]));
}

/**
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<TestingCosts>}
 */
export async function measureTesting({ rounds }) {
  installDependencies(fileURLToPath(PACKAGES));
  const { dependencies } = JSON.parse(readFileSync(new URL('package.json', PACKAGES), 'utf8'));
  const versions = Object.fromEntries(
    DOM_NAMES.map((dom) => [dom, dependencies[dom] ?? versionOf(dom)]),
  );
  const tasks = [];
  for (const { name, ...task } of TASKS) {
    console.error(`  ${name}`);
    tasks.push({ ...task, doms: await measureTask(name, rounds) });
  }
  return { versions, tasks };
}
