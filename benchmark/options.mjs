import { parseArgs } from 'node:util';
import { comparisons } from './suites/comparisons/index.mjs';
import { libraries } from './harness/libraries.mjs';
import { measures } from './suites/index.mjs';
import { workloads } from './inputs/workloads/index.mjs';

/**
 * @typedef {object} Options
 * @property {string[]} libraries
 * @property {boolean} isAbridged no library was named, so the slowest work is cut short
 * @property {string[]} workloads
 * @property {string[]} comparisons
 * @property {string[]} measures
 * @property {number} rounds
 * @property {number} [pageLimit]
 * @property {string} [jsonFile]
 * @property {boolean} help
 */

const LIBRARIES = libraries.map(({ name }) => name);
const WORKLOADS = workloads.map(({ name }) => name);
const COMPARISONS = comparisons.map(({ name }) => name);
const MEASURES = measures.map(({ name }) => name);
const USUAL_MEASURES = measures.filter(({ isLong }) => !isLong).map(({ name }) => name);
const DEFAULT_ROUNDS = 5;

export const USAGE = `Usage: npm run benchmark -- [options]

  --libraries A,B    ${LIBRARIES.join(', ')}
  --workloads A,B    ${WORKLOADS.join(', ')}
  --comparisons A,B  ${COMPARISONS.join(', ')}
  --measures A,B     ${MEASURES.join(', ')}
                     (default: all but soak; --workloads implies speed, and --comparisons its own)
  --rounds N         rounds to take the median of (default: ${DEFAULT_ROUNDS}); slow libraries run fewer
  --pages N          use only N pages, streams of N MB and a soak of N pages, for a trial run
  --json FILE        also write the results to FILE
  --help             show this text

Without --libraries, jsdom gets every fourth page and only the native libraries run the memory
loops. Libraries that are named do everything. Comparisons and testing have their own peers.

Answers are checked against Chromium: CHROMIUM_PATH, or else \`chromium\` on PATH.
Node's own flags reach the libraries' processes, so this writes a profile:

  node --cpu-prof benchmark/run.mjs --libraries fleetdom --workloads walk

Exit status: 0 all well, 1 fleetdom's answers differ or a library failed, 2 wrong usage.`;

/**
 * @param {string} flag
 * @param {string | undefined} list
 * @param {string[]} known
 * @returns {string[] | undefined}
 */
function parseNames(flag, list, known) {
  if (list === undefined) return undefined;
  const names = list.split(',');
  for (const name of names) {
    if (!known.includes(name)) {
      throw new Error(`--${flag} takes ${known.join(', ')}; got "${name}"`);
    }
  }
  return known.filter((name) => names.includes(name));
}

/**
 * @param {string} flag
 * @param {string | undefined} text
 * @returns {number | undefined}
 */
function parseCount(flag, text) {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(text))
    throw new Error(`--${flag} takes a positive integer; got "${text}"`);
  return Number(text);
}

/**
 * @param {string[]} args
 * @returns {Options}
 */
export function parseOptions(args) {
  const { values } = parseArgs({
    args,
    options: {
      libraries: { type: 'string' },
      workloads: { type: 'string' },
      comparisons: { type: 'string' },
      contests: { type: 'string' },
      measures: { type: 'string' },
      rounds: { type: 'string' },
      pages: { type: 'string' },
      json: { type: 'string' },
      help: { type: 'boolean', default: false },
    },
  });
  // Scripts may call comparisons by their other name, contests.
  values.comparisons ??= values.contests;
  values.measures &&= values.measures.replace(/\bcontests\b/, 'comparisons');
  const implied = [values.workloads && 'speed', values.comparisons && 'comparisons'].filter(
    Boolean,
  );
  const defaultMeasures = implied.length > 0 ? implied : USUAL_MEASURES;
  return {
    libraries: parseNames('libraries', values.libraries, LIBRARIES) ?? LIBRARIES,
    isAbridged: values.libraries === undefined,
    workloads: parseNames('workloads', values.workloads, WORKLOADS) ?? WORKLOADS,
    comparisons: parseNames('comparisons', values.comparisons, COMPARISONS) ?? COMPARISONS,
    measures: parseNames('measures', values.measures, MEASURES) ?? defaultMeasures,
    rounds: parseCount('rounds', values.rounds) ?? DEFAULT_ROUNDS,
    pageLimit: parseCount('pages', values.pages),
    jsonFile: values.json,
    help: values.help,
  };
}
