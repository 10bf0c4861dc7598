import { generatedPages } from '../generated-pages.mjs';
import { parse } from './parse.mjs';
import { scrape } from './scrape.mjs';

/**
 * Shows that the speed does not depend on one set of pages.
 * @type {import('./workload.mjs').Workload[]}
 */
export const generated = [parse, scrape].flatMap((workload) =>
  Object.entries(generatedPages).map(([kind, loadInputs]) => {
    const slow = kind === 'table' ? ['jsdom', 'linkedom'] : ['jsdom'];
    const tasks = { ...workload.tasks };
    const absent = { ...workload.absent };
    for (const library of slow) {
      delete tasks[library];
      absent[library] = 'it is far slower than the others, and would take minutes';
    }
    return { ...workload, name: `${workload.name}-${kind}`, target: 1, loadInputs, tasks, absent };
  }),
);
