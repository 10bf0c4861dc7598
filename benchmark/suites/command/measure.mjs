import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { makeFolders } from './folders.mjs';
import { lastAnswers, runNode } from '../../harness/process.mjs';
import { digest } from '../../harness/digest.mjs';
import { median } from '../../harness/median.mjs';
import { listPages } from '../../../__test__/support/pages.mjs';

/**
 * @typedef {object} CommandResults
 * @property {typeof TARGETS} targets
 * @property {{ pages: number, megabytes: number, cheerioMs: number, jobs: Run[] }} extract
 * @property {{ pages: number, peakMegabytes: number, isRight: boolean }[]} memory
 * @property {{ nodeMs: number, queryMs: number, isRight: boolean }} query
 */

/** @typedef {{ jobs: number, ms: number, isRight: boolean }} Run */

/** `growth` is none, but for the noise between runs. */
const TARGETS = { overCheerio: 10, overOneJob: 1.7, megabytes: 200, growth: 1.05, startMs: 40 };
const PAGES = 5000;
const MEMORY_ROUNDS = 3;
const STARTS_PER_ROUND = 8;

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const BINARY = pathOf('../../../dist/cli.js');
const SCHEMA = pathOf('schema.json');
const TELL_USAGE = new URL('../../harness/tell-usage.mjs', import.meta.url).href;

/** The pages are UTF-8, whatever they declare. */
const EXTRACT = [BINARY, 'extract', '--schema', SCHEMA, '--encoding', 'utf-8'];

/** @type {(root: string, pages: number, rounds: number, expected: string[]) => Promise<Run[]>} */
async function timeJobs(root, pages, rounds, expected) {
  const counts = availableParallelism() > 1 ? [1, 2] : [1];
  const runs = counts.map((jobs) => ({ jobs, times: [], isRight: true }));
  for (let round = 0; round < rounds; round++) {
    for (const run of runs) {
      run.times.push(runNode(root, [...EXTRACT, '--jobs', `${run.jobs}`, `${pages}`]).ms);
      run.isRight &&= isDeepStrictEqual(await lastAnswers(root), expected);
    }
  }
  return runs.map(({ jobs, times, isRight }) => ({ jobs, ms: median(times), isRight }));
}

/** `cycle` has the answers for the distinct pages, which repeat in the folder. */
async function measurePeak(root, pages, rounds, cycle) {
  const args = ['--import', TELL_USAGE, ...EXTRACT, '--jobs', '2', `${pages}`];
  const peaks = Array.from(
    { length: rounds },
    () => JSON.parse(runNode(root, args).told).peakMegabytes,
  );
  const expected = Array.from({ length: pages }, (_, index) => cycle[index % cycle.length]);
  const isRight = isDeepStrictEqual(await lastAnswers(root, ({ data }) => data), expected);
  return { pages, peakMegabytes: median(peaks), isRight };
}

/** @type {(root: string, starts: number) => Promise<CommandResults['query']>} */
async function timeQuery(root, starts) {
  const numbers = Array.from({ length: 50 }, (_, index) => `${index}`);
  const items = numbers.map((number) => `<li><a href="/item/${number}">${number}</a>`);
  writeFileSync(join(root, 'small.html'), `<!doctype html><ul>${items.join('')}</ul>`);
  writeFileSync(join(root, 'empty.cjs'), '');
  const [bare, query] = [[], []];
  for (let start = 0; start < starts; start++) {
    bare.push(runNode(root, ['empty.cjs']).ms);
    query.push(runNode(root, [BINARY, 'query', '--text', 'li > a', 'small.html']).ms);
  }
  const isRight = isDeepStrictEqual(await lastAnswers(root), numbers.map(digest));
  return { nodeMs: median(bare), queryMs: median(query), isRight };
}

/**
 * Whole processes, from start to exit. cheerio runs once, and its records are the right answers.
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<CommandResults>}
 */
export async function measureCommand({ rounds, pageLimit }) {
  const pages = pageLimit ?? PAGES;
  const counts = [pages, 10 * pages];
  const root = mkdtempSync(join(tmpdir(), 'fleetdom-benchmark-'));
  try {
    const [megabytes] = makeFolders(root, counts, pageLimit);
    const query = await timeQuery(root, rounds * STARTS_PER_ROUND);
    const cheerio = runNode(root, [pathOf('with-cheerio.mjs'), SCHEMA, `${pages}`]);
    const data = await lastAnswers(root, (record) => record.data);
    const jobs = await timeJobs(root, pages, rounds, await lastAnswers(root));
    const cycle = data.slice(0, listPages().length);
    const memory = [];
    for (const count of counts) {
      memory.push(await measurePeak(root, count, Math.min(rounds, MEMORY_ROUNDS), cycle));
    }
    const extract = { pages, megabytes, cheerioMs: cheerio.ms, jobs };
    return { targets: TARGETS, extract, memory, query };
  } finally {
    rmSync(root, { recursive: true });
  }
}
