import { SUBJECT } from '../../harness/libraries.mjs';
import { table, upperTarget } from '../../harness/table.mjs';

/**
 * @param {import('./measure.mjs').Scaling} scaling
 * @returns {string[]}
 */
export function scalingSections(scaling) {
  return [
    table([
      [`Growth of ${SUBJECT}'s time`, 'N', 'ms at N', 'ms at 10 N', 'ratio', 'target'],
      ...scaling.loops.map(({ name, size, smallMs, largeMs }) => [
        name,
        String(size),
        ...[smallMs, largeMs, largeMs / smallMs].map((value) => value.toFixed(1)),
        upperTarget(largeMs / smallMs, scaling.targetGrowth),
      ]),
    ]),
  ];
}
