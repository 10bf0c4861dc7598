/**
 * One library's way to do a workload on one input. It hands every result to `emit`.
 * @callback Task
 * @param {any} api the library's exports; in Chromium, `window`
 * @param {string} html
 * @param {(result: string | null | undefined) => void} emit
 * @returns {unknown}
 */

/**
 * @typedef {object} Workload
 * @property {string} name
 * @property {number} target the ratio to the fastest peer that fleetdom aims for
 * @property {(limit?: number) => import('../../../__test__/support/pages.mjs').Page[]} loadInputs
 * @property {Record<string, Task>} tasks by name, the libraries that take part
 * @property {Record<string, Task>} [checkedTasks] give the answers where `tasks` emit none
 * @property {Task} [reference] gives the right answers in Chromium. It is sent there as source
 *   text, so it may use nothing from its module.
 * @property {string[]} [referenceScripts] files that Chromium loads before `reference` runs
 * @property {Record<string, string>} [absent] by name, why a library does not take part
 */

/**
 * @param {Task} task
 * @returns {Record<string, Task>} the task for each library with the standard DOM API
 */
export function forStandardDOMs(task) {
  return { fleetdom: task, 'domparser-rs': task, linkedom: task, jsdom: task };
}

/**
 * @param {Task} task
 * @returns {Record<string, Task>} the task for both of cheerio's parsers
 */
export function forCheerio(task) {
  return { cheerio: task, 'cheerio/slim': task };
}

/** Makes parse5 and cheerio treat `<noscript>` as DOMParser does, so they build the same tree. */
export const NO_SCRIPTING = { scriptingEnabled: false };
