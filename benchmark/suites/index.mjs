// Every measure, in the order in which they run. Each folder here has a measure.mjs, which starts
// its child.mjs in processes of their own, and a report.mjs, which makes tables of the results.

import { findChromium } from '../../__test__/support/chromium.mjs';
import { comparisons } from './comparisons/index.mjs';
import { SUBJECT } from '../harness/libraries.mjs';
import { checkAnswers } from './answers/measure.mjs';
import { measureCommand } from './command/measure.mjs';
import { measureComparison } from './comparisons/measure.mjs';
import { measureGrowth, measureHostileCases } from './limits/measure.mjs';
import { measureLargeDocuments } from './large/measure.mjs';
import { largeDocumentSections } from './large/report.mjs';
import { measureLoadTimes } from './load/measure.mjs';
import { measureLongStreams } from './streams/measure.mjs';
import { measureMemory } from './memory/measure.mjs';
import { measureScaling } from './scaling/measure.mjs';
import { measureSoak } from './soak/measure.mjs';
import { measureTesting } from './testing/measure.mjs';
import { measureThroughput } from './speed/measure.mjs';
import { measureXPath } from './xpath/measure.mjs';
import { answerSections } from './answers/report.mjs';
import { commandSections } from './command/report.mjs';
import { comparisonSections } from './comparisons/report.mjs';
import { growthSections, hostileSections } from './limits/report.mjs';
import { loadSections } from './load/report.mjs';
import { longStreamSections } from './streams/report.mjs';
import { memorySections } from './memory/report.mjs';
import { scalingSections } from './scaling/report.mjs';
import { soakSections } from './soak/report.mjs';
import { speedSections } from './speed/report.mjs';
import { testingSections } from './testing/report.mjs';
import { xpathSections } from './xpath/report.mjs';
import { scenarios } from './memory/scenarios.mjs';
import { workloadNamed } from '../inputs/workloads/index.mjs';

/**
 * @typedef {object} Measure
 * @property {string} name for `--measures`, and the key of its result in the JSON
 * @property {(options: import('../options.mjs').Options) => Promise<any> | undefined} run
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
  {
    name: 'large',
    run: measureLargeDocuments,
    report: largeDocumentSections,
    isWrong: (documents) => documents.some(({ limit }) => limit),
    needsSubject: true,
  },
  { name: 'xpath', run: measureXPath, report: xpathSections, needsSubject: true },
  {
    name: 'testing',
    run: measureTesting,
    report: testingSections,
    isWrong: ({ tasks }) => tasks.some(({ doms }) => !doms[SUBJECT].isRight),
    needsSubject: true,
  },
  {
    name: 'comparisons',
    run: (options) =>
      oneByOne(
        comparisons.filter(({ name }) => options.comparisons.includes(name)),
        (comparison) => measureComparison(comparison, options),
      ),
    report: comparisonSections,
    isWrong: (results) =>
      results.some(({ candidates }) =>
        candidates.some(({ peer, differing }) => !peer && differing.length > 0),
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
