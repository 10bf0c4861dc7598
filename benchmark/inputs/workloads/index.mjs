import { edit } from './edit.mjs';
import { parse } from './parse.mjs';
import { readability } from './readability.mjs';
import { scrape } from './scrape.mjs';
import { generated } from './generated.mjs';
import { walk } from './walk.mjs';
import { feed, sitemap, svg } from './xml.mjs';

/** Those that run on the real pages, and not on generated input. */
export const onRealPages = [parse, scrape, walk, edit, readability];

export const workloads = [...onRealPages, feed, sitemap, svg, ...generated];

/**
 * @param {string} name
 * @returns {import('./workload.mjs').Workload}
 */
export function workloadNamed(name) {
  const workload = workloads.find((candidate) => candidate.name === name);
  if (!workload) throw new Error(`Unknown workload: ${name}`);
  return workload;
}
