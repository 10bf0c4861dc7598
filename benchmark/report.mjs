import { libraryNamed, SUBJECT } from './libraries.mjs';

/**
 * @typedef {import('./measure/throughput.mjs').Throughput
 *   & { name: string, target: number, absent: Record<string, string> }} WorkloadResult
 *
 * @typedef {object} Results
 * @property {{ cpu: string, cores: number, platform: string, node: string }} machine
 * @property {Record<string, string>} versions of the libraries that were selected
 * @property {boolean} isAbridged
 * @property {WorkloadResult[]} speed
 * @property {import('./measure/load-time.mjs').LoadTimes} [load]
 * @property {import('./measure/memory.mjs').MemoryPeaks[]} memory
 * @property {import('./measure/scaling.mjs').Scaling} [scaling]
 * @property {import('./measure/xpath.mjs').XPathCosts} [xpath]
 * @property {import('./measure/answers.mjs').Answers} [answers]
 * @property {string} [uncheckedBecause]
 *
 * @typedef {(string | undefined)[]} Row
 */

const MISMATCHES_SHOWN = 5;

/**
 * @param {Row[]} rows the first is the header
 * @returns {string} an aligned Markdown table
 */
function table(rows) {
  const cells = rows.map((row) => row.map((cell) => cell ?? '-'));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const rule = widths.map((width, column) => (column ? ':' : '-').padStart(width, '-'));
  return cells
    .toSpliced(1, 0, rule)
    .map((row) => row.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))))
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

/**
 * @param {{ name: string, absent: Record<string, string> }[]} columns
 * @param {string[]} libraries
 * @returns {string} a line for each empty cell
 */
function absences(columns, libraries) {
  return columns
    .flatMap(({ name, absent }) =>
      libraries
        .filter((library) => library in absent)
        .map((library) => `- No ${name} for ${library}: ${absent[library]}.`),
    )
    .join('\n');
}

/**
 * @param {boolean | undefined} isMet
 * @returns {string}
 */
function verdict(isMet) {
  if (isMet === undefined) return '';
  return isMet ? ' (met)' : ' (MISSED)';
}

/**
 * @param {number | undefined} value
 * @param {number} limit
 * @returns {string}
 */
function upperTarget(value, limit) {
  return `< ${limit}${verdict(value === undefined ? undefined : value < limit)}`;
}

/**
 * @param {WorkloadResult[]} speed
 * @param {string[]} libraries
 * @returns {string[]}
 */
function speedSections(speed, libraries) {
  if (speed.length === 0) return [];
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

/**
 * @param {Results['load']} load
 * @returns {string[]}
 */
function loadSections(load) {
  if (!load) return [];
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

/**
 * @param {Results['memory']} memory
 * @param {string[]} selected
 * @returns {string[]}
 */
function memorySections(memory, selected) {
  if (memory.length === 0) return [];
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

/**
 * @param {Results['xpath']} costs
 * @returns {string[]}
 */
function xpathSections(costs) {
  if (!costs) return [];
  return [
    table([
      ['XPath on parsed pages', 'ms', 'querySelectorAll', 'ms', 'ratio', 'target'],
      ...costs.queries.map(({ xpath, selector, targetRatio, xpathMs, selectorMs }) => [
        xpath.replaceAll('|', '\\|'),
        xpathMs.toFixed(1),
        selector,
        selectorMs.toFixed(1),
        (xpathMs / selectorMs).toFixed(2),
        targetRatio && upperTarget(xpathMs / selectorMs, targetRatio),
      ]),
    ]),
  ];
}

/**
 * @param {Results['scaling']} scaling
 * @returns {string[]}
 */
function scalingSections(scaling) {
  if (!scaling) return [];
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

/**
 * @param {string[]} libraries
 * @returns {string[]} a line for each library that was given only some of the pages
 */
function samplingNotes(libraries) {
  return libraries
    .map(libraryNamed)
    .filter(({ stride }) => stride)
    .map(
      ({ name, stride }) =>
        `${name} was given one page in ${stride}; name it in --libraries for all.`,
    );
}

/**
 * @param {Results} results
 * @param {string[]} libraries
 * @returns {string[]}
 */
function answerSections({ answers, uncheckedBecause }, libraries) {
  if (!answers) return [`The answers were NOT checked: ${uncheckedBecause}.`];
  const mismatches = answers.workloads.flatMap(({ name, differing }) => {
    const pages = differing[SUBJECT] ?? [];
    if (pages.length === 0) return [];
    const shown = pages.slice(0, MISMATCHES_SHOWN).map((page) => `\n- ${page}`);
    return `MISMATCH: ${SUBJECT}'s ${name} differs on ${pages.length} pages, first on:${shown.join('')}`;
  });
  return [
    table([
      [`Pages answered as ${answers.reference} does`, ...answers.workloads.map(({ name }) => name)],
      ...libraries.map((library) => [
        library,
        ...answers.workloads.map(
          ({ inputCounts: { [library]: count }, differing }) =>
            count && `${count - differing[library].length}/${count}`,
        ),
      ]),
    ]),
    ...mismatches,
  ];
}

/**
 * @param {Results} results
 * @returns {string} Markdown that also reads well in a terminal
 */
export function formatReport(results) {
  const { cpu, cores, platform, node } = results.machine;
  const libraries = Object.keys(results.versions);
  return [
    `${cpu}, ${cores} cores, ${platform}, Node ${node}`,
    libraries.map((library) => `${library} ${results.versions[library]}`).join(', '),
    ...(results.isAbridged ? samplingNotes(libraries) : []),
    ...speedSections(results.speed, libraries),
    ...loadSections(results.load),
    ...memorySections(results.memory, libraries),
    ...scalingSections(results.scaling),
    ...xpathSections(results.xpath),
    ...answerSections(results, libraries),
  ]
    .filter(Boolean)
    .join('\n\n');
}
