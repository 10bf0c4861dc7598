import { SUBJECT } from '../../harness/libraries.mjs';
import { table } from '../../harness/table.mjs';

const MISMATCHES_SHOWN = 5;

/**
 * @param {string} what
 * @param {string[]} pages those on which it is wrong
 * @returns {string[]}
 */
export function mismatch(what, pages) {
  if (pages.length === 0) return [];
  const shown = pages.slice(0, MISMATCHES_SHOWN).map((page) => `\n- ${page}`);
  return [`MISMATCH: ${what} differs on ${pages.length} pages, first on:${shown.join('')}`];
}

/**
 * @param {import('./measure.mjs').Answers} answers
 * @param {string[]} libraries
 * @returns {string[]}
 */
export function answerSections(answers, libraries) {
  const mismatches = answers.workloads.flatMap(({ name, differing }) =>
    mismatch(`${SUBJECT}'s ${name}`, differing[SUBJECT] ?? []),
  );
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
