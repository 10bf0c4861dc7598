import { unlikePages } from '../unlike-pages.mjs';
import { parse } from './parse.mjs';
import { scrape } from './scrape.mjs';

/**
 * Shows that the speed does not depend on one set of pages.
 * @type {import('./workload.mjs').Workload[]}
 */
export const unlike = [parse, scrape].flatMap((workload) =>
  Object.entries(unlikePages).map(([kind, loadInputs]) => {
    const { jsdom: _, ...tasks } = workload.tasks;
    const absent = { ...workload.absent, jsdom: 'it takes minutes on the table' };
    return { ...workload, name: `${workload.name}-${kind}`, target: 1, loadInputs, tasks, absent };
  }),
);
