import { setImmediate } from 'node:timers/promises';
import { DOMS } from '../../../__test__/libraries/doms.mjs';
import { serve } from '../../harness/child.mjs';
import { settle, SHORTEST_ROUND_MS } from '../../harness/timing.mjs';

const PAGE =
  '<!doctype html><html><head><title>Harbour</title></head><body><main></main></body></html>';
const ROW_COUNT = 1000;

/**
 * Each gives what is timed as `run`, which returns its answer. `prepare` comes before each run.
 * @type {Record<string, (dom: object) => Promise<{ prepare?(): void, run(): unknown }>>}
 */
const TASKS = {
  window: async (dom) => ({
    async run() {
      const window = dom.open(PAGE);
      const { title, body } = window.document;
      const answer = [title, body.innerHTML, window.location.href];
      await dom.close(window);
      return answer;
    },
  }),
  async suite(dom) {
    dom.install(dom.open(PAGE));
    return { run: (await import('../../../__test__/libraries/ui/react.mjs')).default };
  },
  async roles(dom) {
    dom.install(dom.open(PAGE));
    const { queryTable, showTable } =
      await import('../../../__test__/libraries/ui/role-queries.mjs');
    // Each run gets a new table, so that none finds the styles of the last one ready.
    return { prepare: () => showTable(ROW_COUNT), run: () => queryTable(ROW_COUNT) };
  },
};

let task;

serve(async ({ dom, name }) => {
  task ??= await TASKS[name](await DOMS[dom]());
  let [milliseconds, runs, answer] = [0, 0];
  for (; milliseconds < SHORTEST_ROUND_MS; runs++) {
    task.prepare?.();
    const start = performance.now();
    answer = await task.run();
    // What a run leaves for the event loop is part of its cost.
    await setImmediate();
    milliseconds += performance.now() - start;
  }
  await settle();
  return { milliseconds: milliseconds / runs, answer: JSON.stringify(answer) };
});
