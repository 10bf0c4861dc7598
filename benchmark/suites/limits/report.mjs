import { table, upperTarget } from '../../harness/table.mjs';

/**
 * @param {import('./measure.mjs').Growth} growth
 * @returns {string[]}
 */
export function growthSections({ shapes, targetGrowth }) {
  const columns = (unit) => [`${unit} at N`, `${unit} at 10 N`, 'ratio', 'target'];
  const cells = (small, large) => [
    ...[small, large, large / small].map((value) => value.toFixed(1)),
    upperTarget(large / small, targetGrowth),
  ];
  return [
    table([
      ['Ten times the input', 'MB of input at 10 N', ...columns('ms'), ...columns('MB of RSS')],
      ...shapes.map(({ name, small, large }) => [
        name,
        large.inputMegabytes.toFixed(1),
        ...cells(small.milliseconds, large.milliseconds),
        ...cells(small.megabytes, large.megabytes),
      ]),
    ]),
  ];
}

/**
 * @param {import('./measure.mjs').HostileResults} results
 * @returns {string[]}
 */
export function hostileSections({ cases, targetMs, targetMegabytes }) {
  return [
    table([
      [
        'Hostile input',
        'Ends with',
        'CPU ms',
        'target',
        'Peak RSS in MB',
        'target',
        'As it should',
      ],
      ...cases.map(({ name, limit = 'a document', milliseconds, peakMegabytes, isRight }) => [
        name,
        limit,
        milliseconds.toFixed(0),
        upperTarget(milliseconds, targetMs),
        peakMegabytes.toFixed(0),
        upperTarget(peakMegabytes, targetMegabytes),
        isRight ? 'yes' : 'MISMATCH',
      ]),
    ]),
  ];
}
