// Every measure, in the order in which they run. One is a file in measure/ and a file in report/.

import { findChromium } from '../__test__/support/chromium.mjs';
import { contests } from './contests/index.mjs';
import { SUBJECT } from './libraries.mjs';
import { checkAnswers } from './measure/answers.mjs';
import { measureCommand } from './measure/command.mjs';
import { measureContest } from './measure/contests.mjs';
import { measureGrowth, measureHostileCases } from './measure/limits.mjs';
import { measureLoadTimes } from './measure/load-time.mjs';
import { measureLongStreams } from './measure/long-streams.mjs';
import { measureMemory } from './measure/memory.mjs';
import { measureScaling } from './measure/scaling.mjs';
import { measureSoak } from './measure/soak.mjs';
import { measureThroughput } from './measure/throughput.mjs';
import { measureXPath } from './measure/xpath.mjs';
import { answerSections } from './report/answers.mjs';
import { commandSections } from './report/command.mjs';
import { contestSections } from './report/contests.mjs';
import { growthSections, hostileSections } from './report/limits.mjs';
import { loadSections } from './report/load-time.mjs';
import { longStreamSections } from './report/long-streams.mjs';
import { memorySections } from './report/memory.mjs';
import { scalingSections } from './report/scaling.mjs';
import { soakSections } from './report/soak.mjs';
import { speedSections } from './report/speed.mjs';
import { xpathSections } from './report/xpath.mjs';
import { scenarios } from './scenarios.mjs';
import { workloadNamed } from './workloads/index.mjs';

/**
 * @typedef {object} Measure
 * @property {string} name for `--measures`, and the key of its result in the JSON
 * @property {(options: import('./options.mjs').Options) => Promise<any> | undefined} run
 * @property {(result: any, libraries: string[]) => string[]} report paragraphs of Markdown
 * @property {(result: any) => boolean} [isWrong] whether fleetdom's answers fail the run
 * @property {boolean} [isLong] it runs only when `--measures` names it
 * @property {boolean} [needsSubject] it is left out when `--libraries` leaves out fleetdom
 */

/**
 * @template {{ name: string }} Item
 * @template Result
 * @param {Item[]} items
 * @param {(item: Item) => Promise<Result>} measure
 * @returns {Promise<Result[]>}
 */
async function oneByOne(items, measure) {
  const results = [];
  for (const item of items) {
    console.error(`  ${item.name}`);
    results.push(await measure(item));
  }
  return results;
}

/** @type {Measure[]} */
export const measures = [
  // First, so that a browser that cannot start fails the run before minutes are spent.
  {
    name: 'answers',
    run: (options) =>
      findChromium() ? checkAnswers(options.workloads.map(workloadNamed), options) : undefined,
    report: answerSections,
    isWrong: ({ workloads }) => workloads.some(({ differing }) => differing[SUBJECT]?.length),
  },
  {
    name: 'speed',
    run: (options) =>
      oneByOne(options.workloads.map(workloadNamed), async (workload) => {
        const { name, target, absent = {} } = workload;
        return { name, target, absent, ...(await measureThroughput(workload, options)) };
      }),
    report: speedSections,
  },
  { name: 'load', run: measureLoadTimes, report: loadSections },
  {
    name: 'memory',
    run: (options) => oneByOne(scenarios, (scenario) => measureMemory(scenario, options)),
    report: memorySections,
  },
  { name: 'scaling', run: measureScaling, report: scalingSections, needsSubject: true },
  { name: 'shapes', run: measureGrowth, report: growthSections, needsSubject: true },
  {
    name: 'limits',
    run: measureHostileCases,
    report: hostileSections,
    isWrong: ({ cases }) => cases.some(({ isRight }) => !isRight),
    needsSubject: true,
  },
  { name: 'xpath', run: measureXPath, report: xpathSections, needsSubject: true },
  {
    name: 'contests',
    run: (options) =>
      oneByOne(
        contests.filter(({ name }) => options.contests.includes(name)),
        (contest) => measureContest(contest, options),
      ),
    report: contestSections,
    isWrong: (results) =>
      results.some(({ entrants }) =>
        entrants.some(({ peer, differing }) => !peer && differing.length > 0),
      ),
    needsSubject: true,
  },
  {
    name: 'streams',
    run: measureLongStreams,
    report: longStreamSections,
    isWrong: ({ streams }) => streams.some(({ isRight }) => !isRight),
    needsSubject: true,
  },
  {
    name: 'soak',
    run: measureSoak,
    report: soakSections,
    isWrong: ({ paths }) => paths.some(({ isFlat, isRight }) => isFlat === false || !isRight),
    isLong: true,
    needsSubject: true,
  },
  {
    name: 'command',
    run: measureCommand,
    report: commandSections,
    isWrong: ({ extract, memory, query }) =>
      [...extract.jobs, ...memory, query].some(({ isRight }) => !isRight),
    needsSubject: true,
  },
];
