import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { findChromium } from './chromium.mjs';
import { SUBJECT, versionOf } from './libraries.mjs';
import { checkAnswers } from './measure/answers.mjs';
import { measureLoadTimes } from './measure/load-time.mjs';
import { measureMemory } from './measure/memory.mjs';
import { measureScaling } from './measure/scaling.mjs';
import { measureThroughput } from './measure/throughput.mjs';
import { measureXPath } from './measure/xpath.mjs';
import { parseOptions, USAGE } from './options.mjs';
import { formatReport } from './report.mjs';
import { scenarios } from './scenarios.mjs';
import { workloadNamed } from './workloads/index.mjs';

/**
 * @param {import('./options.mjs').Options} options
 * @returns {Promise<import('./report.mjs').Results>}
 */
async function runBenchmark(options) {
  const workloads = options.workloads.map(workloadNamed);
  /** @type {import('./report.mjs').Results} */
  const results = {
    machine: {
      cpu: cpus()[0]?.model.trim() ?? 'Unknown CPU',
      cores: availableParallelism(),
      platform: `${process.platform}-${process.arch}`,
      node: process.versions.node,
    },
    versions: Object.fromEntries(options.libraries.map((name) => [name, versionOf(name)])),
    isAbridged: options.isAbridged,
    speed: [],
    memory: [],
  };

  // First, so that a browser that cannot start fails the run before minutes are spent.
  if (!options.measures.includes('answers')) {
    results.uncheckedBecause = '--measures does not include answers';
  } else if (findChromium()) {
    console.error('Checking answers');
    results.answers = await checkAnswers(workloads, options);
  } else {
    results.uncheckedBecause = 'Chromium was not found (set CHROMIUM_PATH)';
  }
  if (options.measures.includes('speed')) {
    for (const workload of workloads) {
      const { name, target, absent = {} } = workload;
      console.error(`Timing ${name}`);
      results.speed.push({ name, target, absent, ...(await measureThroughput(workload, options)) });
    }
  }
  if (options.measures.includes('load')) {
    console.error('Timing loads');
    results.load = await measureLoadTimes(options);
  }
  if (options.measures.includes('memory')) {
    for (const scenario of scenarios) {
      console.error(`Measuring memory in ${scenario.name}`);
      results.memory.push(await measureMemory(scenario, options));
    }
  }
  if (options.measures.includes('scaling') && options.libraries.includes(SUBJECT)) {
    console.error('Timing loops at two sizes');
    results.scaling = await measureScaling(options);
  }
  if (options.measures.includes('xpath') && options.libraries.includes(SUBJECT)) {
    console.error('Timing XPath beside selectors');
    results.xpath = await measureXPath(options);
  }
  return results;
}

/** @returns {Promise<number>} the exit status */
async function main() {
  let options;
  try {
    options = parseOptions(process.argv.slice(2));
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    return 2;
  }
  if (options.help) {
    console.log(USAGE);
    return 0;
  }
  const results = await runBenchmark(options);
  console.log(formatReport(results));
  if (options.jsonFile) writeFileSync(options.jsonFile, `${JSON.stringify(results, null, 2)}\n`);
  return results.answers?.workloads.some(({ differing }) => differing[SUBJECT]?.length) ? 1 : 0;
}

process.exitCode = await main();
