import { table, upperTarget, verdict } from '../../harness/table.mjs';

/** @typedef {import('./measure.mjs').CommandResults} CommandResults */

const agreement = (isRight) => (isRight ? 'yes' : 'MISMATCH');

/** @type {(results: CommandResults) => string} */
function speedTable({ extract: { pages, megabytes, cheerioMs, jobs }, targets }) {
  const timing = (ms) => [(ms / 1000).toFixed(2), ((megabytes * 1000) / ms).toFixed(0)];
  return table([
    [
      `extract, ${pages} pages, whole process`,
      'Seconds',
      'MB/s',
      'Speed-up',
      'target',
      'Same records',
    ],
    ['a script on cheerio', ...timing(cheerioMs), undefined, undefined, undefined],
    ...jobs.map(({ jobs: count, ms, isRight }) => {
      const [other, ratio, target] =
        count === 1
          ? ['cheerio', cheerioMs / ms, targets.overCheerio]
          : ['--jobs 1', jobs[0].ms / ms, targets.overOneJob];
      return [
        `fleetdom --jobs ${count}`,
        ...timing(ms),
        `${ratio.toFixed(2)}x ${other}`,
        `>= ${target}x${verdict(ratio >= target)}`,
        agreement(isRight),
      ];
    }),
  ]);
}

/** @type {(results: CommandResults) => string} */
function memoryTable({ memory, targets }) {
  return table([
    ['extract --jobs 2', 'Peak RSS in MB', 'target', 'Growth', 'target', 'Same records'],
    ...memory.map(({ pages, peakMegabytes, isRight }, index) => {
      const growth = peakMegabytes / memory[0].peakMegabytes;
      return [
        `${pages} pages`,
        peakMegabytes.toFixed(1),
        upperTarget(peakMegabytes, targets.megabytes),
        index ? `${growth.toFixed(2)}x` : undefined,
        index ? upperTarget(growth, targets.growth) : undefined,
        agreement(isRight),
      ];
    }),
  ]);
}

/** @type {(results: CommandResults) => string} */
function startTable({ query: { nodeMs, queryMs, isRight }, targets }) {
  const added = queryMs - nodeMs;
  return table([
    ['Whole process in ms, median', 'Bare node', 'fleetdom', 'Added', 'target', 'Right output'],
    [
      'query on a small page',
      ...[nodeMs, queryMs, added].map((ms) => ms.toFixed(1)),
      upperTarget(added, targets.startMs),
      agreement(isRight),
    ],
  ]);
}

/** @type {(results: CommandResults) => string[]} */
export function commandSections(results) {
  return [speedTable(results), memoryTable(results), startTable(results)];
}
