import { libraryNamed } from './harness/libraries.mjs';
import { measures } from './suites/index.mjs';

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
 * @param {import('./run.mjs').Results} results
 * @returns {string} Markdown that also reads well in a terminal
 */
export function formatReport(results) {
  const { cpu, cores, platform, node } = results.machine;
  const libraries = Object.keys(results.versions);
  const { uncheckedBecause } = results;
  return [
    `${cpu}, ${cores} cores, ${platform}, Node ${node}`,
    libraries.map((library) => `${library} ${results.versions[library]}`).join(', '),
    ...(results.isAbridged && results.speed ? samplingNotes(libraries) : []),
    ...measures.flatMap(({ name, report }) =>
      results[name] ? report(results[name], libraries) : [],
    ),
    uncheckedBecause && `The workloads' answers were NOT checked: ${uncheckedBecause}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
