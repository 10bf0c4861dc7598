import { table, verdict } from '../../harness/table.mjs';

/**
 * @param {import('./measure.mjs').Soak} result
 * @returns {string[]}
 */
export function soakSections({ count, targetMegabytes, paths }) {
  const row = (title, cellOf) => [title, ...paths.map(cellOf)];
  const samples = paths[0].megabytes.map((_, at, { length }) =>
    row(`up to page ${Math.round(((at + 1) * count) / length)}`, ({ megabytes }) =>
      megabytes[at].toFixed(0),
    ),
  );
  return [
    table([
      row('Soak, median RSS in MB', ({ name }) => name),
      ...samples,
      row('growth after warming up', ({ growthMegabytes }) => growthMegabytes.toFixed(1)),
      row('target', ({ isFlat }) => `< ${targetMegabytes}${verdict(isFlat) || ' (too short)'}`),
      row('every answer was right', ({ isRight }) => (isRight ? 'yes' : 'MISMATCH')),
    ]),
  ];
}
