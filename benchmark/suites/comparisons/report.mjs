import { mismatch } from '../answers/report.mjs';
import { table, verdict } from '../../harness/table.mjs';

/** @typedef {import('./measure.mjs').ComparisonResult} ComparisonResult */

/**
 * @param {ComparisonResult} result
 * @returns {string} a line for each ratio whose two sides ran, and for each candidate that could not
 */
function notes({ ratios, candidates, absent }) {
  const rateOf = (wanted) => candidates.find(({ name }) => name === wanted)?.megabytesPerSecond;
  return [
    ...ratios.flatMap(({ of, to, target }) => {
      const ratio = rateOf(of) / rateOf(to);
      if (Number.isNaN(ratio)) return [];
      const aim = target ? `; target ${target}${verdict(ratio >= target)}` : '';
      return `- "${of}" is ${ratio.toFixed(2)} times "${to}"${aim}.`;
    }),
    ...Object.entries(absent).map(([name, needs]) => `- No "${name}": it needs ${needs}.`),
  ].join('\n');
}

/**
 * @param {ComparisonResult[]} results
 * @returns {string[]}
 */
export function comparisonSections(results) {
  return results.flatMap((result) => {
    const { title, reference, inputCount, candidates } = result;
    return [
      table([
        [title, 'MB/s, median', `Answered as "${reference}" does`],
        ...candidates.map(({ name, peer, megabytesPerSecond, differing }) => [
          peer ? `${name} ${peer}` : name,
          megabytesPerSecond.toFixed(1),
          name === reference ? undefined : `${inputCount - differing.length}/${inputCount}`,
        ]),
      ]),
      notes(result),
      ...candidates.flatMap(({ name, peer, differing }) =>
        peer ? [] : mismatch(`${result.name}, "${name}",`, differing),
      ),
    ];
  });
}
