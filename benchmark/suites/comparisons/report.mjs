import { mismatch } from '../answers/report.mjs';
import { table, verdict } from '../../harness/table.mjs';

/** @typedef {import('./measure.mjs').ContestResult} ContestResult */

/**
 * @param {ContestResult} result
 * @returns {string} a line for each ratio whose two sides ran, and for each entrant that could not
 */
function notes({ ratios, entrants, absent }) {
  const rateOf = (wanted) => entrants.find(({ name }) => name === wanted)?.megabytesPerSecond;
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
 * @param {ContestResult[]} results
 * @returns {string[]}
 */
export function contestSections(results) {
  return results.flatMap((result) => {
    const { title, reference, inputCount, entrants } = result;
    return [
      table([
        [title, 'MB/s, median', `Answered as "${reference}" does`],
        ...entrants.map(({ name, peer, megabytesPerSecond, differing }) => [
          peer ? `${name} ${peer}` : name,
          megabytesPerSecond.toFixed(1),
          name === reference ? undefined : `${inputCount - differing.length}/${inputCount}`,
        ]),
      ]),
      notes(result),
      ...entrants.flatMap(({ name, peer, differing }) =>
        peer ? [] : mismatch(`${result.name}, "${name}",`, differing),
      ),
    ];
  });
}
