import { SUBJECT } from '../../harness/libraries.mjs';
import { absences, table, upperTarget } from '../../harness/table.mjs';

/**
 * @param {import('./measure.mjs').MemoryPeaks[]} memory
 * @param {string[]} selected
 * @returns {string[]}
 */
export function memorySections(memory, selected) {
  const libraries = selected.filter((name) =>
    memory.some(({ peakMegabytes }) => name in peakMegabytes),
  );
  return [
    table([
      [
        'Peak RSS in MB, no await',
        ...memory.map(({ name, count, unit }) => `${name}, ${count} ${unit}`),
      ],
      ...libraries.map((library) => [
        library,
        ...memory.map(({ peakMegabytes }) => peakMegabytes[library]?.toFixed(0)),
      ]),
      [
        'target',
        ...memory.map(({ peakMegabytes, targetMegabytes }) =>
          upperTarget(peakMegabytes[SUBJECT], targetMegabytes),
        ),
      ],
    ]),
    absences(memory, libraries),
  ];
}
