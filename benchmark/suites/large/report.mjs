import { table } from '../../harness/table.mjs';

/**
 * @param {import('./measure.mjs').LargeResult[]} documents
 * @returns {string[]}
 */
export function largeDocumentSections(documents) {
  return [
    table([
      ['Large document', 'MB', 'CPU ms', 'Peak RSS in MB', 'Steps per byte'],
      ...documents.map(({ name, megabytes, limit, milliseconds, peakMegabytes, stepsPerByte }) => [
        name,
        ...[megabytes, milliseconds, peakMegabytes].map((value) => value.toFixed(0)),
        limit ? `REFUSED by ${limit}` : String(stepsPerByte),
      ]),
    ]),
  ];
}
