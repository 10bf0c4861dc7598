import { listPages, readPage } from '../../../__test__/support/pages.mjs';
import { parse } from '../../inputs/workloads/parse.mjs';
import { forCheerio, forStandardDOMs, NO_SCRIPTING } from '../../inputs/workloads/workload.mjs';

/**
 * A long loop with no `await`, measured by its peak memory.
 * @typedef {object} Scenario
 * @property {string} name
 * @property {number} count
 * @property {string} unit what `count` counts
 * @property {number} targetMegabytes
 * @property {Record<string, (api: any, count: number) => unknown[]>} loops each returns what it kept
 * @property {Record<string, string>} absent by name, why a library is not run
 */

// V8 copies substrings shorter than 13 characters; an absolute URL is long enough to be a slice.
const ABSOLUTE_LINK = 'a[href^="http"]';

const TOO_SLOW = 'it would take minutes';

/**
 * @param {Record<string, import('../../inputs/workloads/workload.mjs').Task>} tasks
 * @returns {Scenario['loops']} loops that run a task on page after page, and keep what it emits
 */
function overPages(tasks) {
  const loopOf = (task) => (api, count) => {
    const names = listPages();
    const kept = [];
    for (let index = 0; index < count; index++) {
      // Each page is read anew, so a result that keeps its page alive shows in the peak.
      task(api, readPage(names[index % names.length]), (result) => kept.push(result));
    }
    return kept;
  };
  return Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, loopOf(task)]));
}

/** Rewrites one document again and again. The few nodes that it holds must stay valid. */
function rewriteOneDocument({ DOMParser }, count) {
  const document = new DOMParser().parseFromString('<main></main>', 'text/html');
  const main = document.querySelector('main');
  const held = new Map();
  for (let round = 0; round < count; round++) {
    main.innerHTML = `<p class="row"><b>${round}</b> of some more text</p>`;
    main.appendChild(document.createElement('hr'));
    if (round % 1000 === 0) held.set(round, main.querySelector('b'));
  }
  for (const [round, bold] of held) {
    if (bold.textContent !== String(round)) throw new Error(`The node of round ${round} changed`);
  }
  return [...held.values()];
}

/** @type {Scenario[]} */
export const scenarios = [
  {
    name: 'parse-loop',
    count: 2000,
    unit: 'pages',
    targetMegabytes: 250,
    loops: overPages(parse.tasks),
    absent: { jsdom: TOO_SLOW },
  },
  {
    name: 'keep-href',
    count: 3000,
    unit: 'pages',
    targetMegabytes: 250,
    loops: overPages({
      ...forStandardDOMs(({ DOMParser }, html, keep) => {
        const document = new DOMParser().parseFromString(html, 'text/html');
        keep(document.querySelector(ABSOLUTE_LINK)?.getAttribute('href'));
      }),
      ...forCheerio(({ load }, html, keep) => {
        keep(load(html, NO_SCRIPTING)(ABSOLUTE_LINK).attr('href'));
      }),
      'node-html-parser': (api, html, keep) => {
        keep(api.parse(html).querySelector(ABSOLUTE_LINK)?.getAttribute('href'));
      },
    }),
    absent: { jsdom: TOO_SLOW, parse5: 'it has no selectors' },
  },
  {
    name: 'one-document',
    count: 500_000,
    unit: 'assignments',
    targetMegabytes: 250,
    loops: forStandardDOMs(rewriteOneDocument),
    absent: { jsdom: TOO_SLOW, 'domparser-rs': 'a node that is held loses its children' },
  },
];
