import { SUBJECT } from '../../harness/libraries.mjs';
import { absences, table, verdict } from '../../harness/table.mjs';

/**
 * @typedef {import('./measure.mjs').Throughput
 *   & { name: string, target: number, absent: Record<string, string> }} WorkloadResult
 * @typedef {import('../../harness/table.mjs').Row} Row
 */

/**
 * @param {WorkloadResult[]} speed
 * @param {string[]} libraries
 * @returns {string[]}
 */
export function speedSections(speed, libraries) {
  /** @type {(label: string, cell: (workload: WorkloadResult) => string | undefined) => Row} */
  const row = (label, cell) => [label, ...speed.map(cell)];
  const ratioRows = [
    row('fastest peer', ({ fastestPeer }) => fastestPeer),
    row(`${SUBJECT}'s ratio`, ({ ratio }) => ratio?.toFixed(2)),
    row('target ratio', ({ ratio, target }) => `${target}${verdict(ratio && ratio >= target)}`),
  ];
  return [
    table([
      row('MB/s, median', ({ name }) => name),
      ...libraries.map((library) =>
        row(library, (workload) => workload.libraries[library]?.megabytesPerSecond.toFixed(1)),
      ),
      ...(speed.some(({ ratio }) => ratio) ? ratioRows : []),
      row('pages', ({ inputCount }) => String(inputCount)),
      row('MB of UTF-8', ({ inputMegabytes }) => inputMegabytes.toFixed(1)),
    ]),
    absences(speed, libraries),
    table([
      row('Peak RSS in MB, with the inputs', ({ name }) => name),
      ...libraries.map((library) =>
        row(library, (workload) => workload.libraries[library]?.peakMegabytes.toFixed(0)),
      ),
    ]),
  ];
}
