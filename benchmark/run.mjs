import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { SUBJECT, versionOf } from './harness/libraries.mjs';
import { measures } from './suites/index.mjs';
import { parseOptions, USAGE } from './options.mjs';
import { formatReport } from './report.mjs';

/**
 * Each measure adds its result under its own name.
 * @typedef {object} Results
 * @property {{ cpu: string, cores: number, platform: string, node: string }} machine
 * @property {Record<string, string>} versions of the libraries that were selected
 * @property {boolean} isAbridged
 * @property {string} [uncheckedBecause]
 */

/**
 * @param {import('./options.mjs').Options} options
 * @returns {Promise<Results>}
 */
async function runBenchmark(options) {
  /** @type {Results} */
  const results = {
    machine: {
      cpu: cpus()[0]?.model.trim() ?? 'Unknown CPU',
      cores: availableParallelism(),
      platform: `${process.platform}-${process.arch}`,
      node: process.versions.node,
    },
    versions: Object.fromEntries(options.libraries.map((name) => [name, versionOf(name)])),
    isAbridged: options.isAbridged,
  };
  for (const { name, run, needsSubject } of measures) {
    if (!options.measures.includes(name)) continue;
    if (needsSubject && !options.libraries.includes(SUBJECT)) continue;
    console.error(`Measuring ${name}`);
    results[name] = await run(options);
  }
  if (options.measures.includes('answers')) {
    if (!results.answers) results.uncheckedBecause = 'Chromium was not found (set CHROMIUM_PATH)';
  } else if (results.speed) {
    results.uncheckedBecause = '--measures does not include answers';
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
  return measures.some(({ name, isWrong }) => results[name] && isWrong?.(results[name])) ? 1 : 0;
}

process.exitCode = await main();
