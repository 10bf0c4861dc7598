import { table, upperTarget } from '../../harness/table.mjs';

/**
 * @param {import('./measure.mjs').LongStreams} result
 * @returns {string[]}
 */
export function longStreamSections({ streams, targetMegabytes }) {
  return [
    table([
      ['One long stream', 'MB', 'Peak RSS in MB', 'target', 'Every tag and byte came out'],
      ...streams.map(({ name, megabytes, peakMegabytes, isRight }) => [
        name,
        megabytes.toFixed(0),
        peakMegabytes.toFixed(0),
        upperTarget(peakMegabytes, targetMegabytes),
        isRight ? 'yes' : 'MISMATCH',
      ]),
    ]),
  ];
}
