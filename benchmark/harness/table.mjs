/** @typedef {(string | undefined)[]} Row */

/**
 * @param {Row[]} rows the first is the header
 * @returns {string} an aligned Markdown table
 */
export function table(rows) {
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
export function absences(columns, libraries) {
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
export function verdict(isMet) {
  if (isMet === undefined) return '';
  return isMet ? ' (met)' : ' (MISSED)';
}

/**
 * @param {number | undefined} value
 * @param {number} limit
 * @returns {string}
 */
export function upperTarget(value, limit) {
  return `< ${limit}${verdict(value === undefined ? undefined : value < limit)}`;
}
