import { SUBJECT } from '../../harness/libraries.mjs';
import { table, upperTarget } from '../../harness/table.mjs';

/**
 * @param {import('./measure.mjs').LoadTimes} load
 * @returns {string[]}
 */
export function loadSections(load) {
  const ours = load.libraries[SUBJECT];
  return [
    table([
      ['Load time in ms, median', 'require or import', 'with a first parse'],
      ...Object.entries(load.libraries).map(([library, { loadMs, readyMs }]) => [
        library,
        loadMs.toFixed(1),
        readyMs.toFixed(1),
      ]),
      [
        'target',
        upperTarget(ours?.loadMs, load.targetMs),
        upperTarget(ours?.readyMs, load.targetMs),
      ],
    ]),
  ];
}
