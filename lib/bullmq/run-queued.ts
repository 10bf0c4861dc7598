// Keeps a window of jobs in Redis and yields their answers in input order. BullMQ may run a job
// twice, but only one answer is taken for it, so no record is doubled.

import type { Block } from '../batch/engine';
import type { Inputs } from '../batch/inputs';
import { CURRENT_RULES, type Rules } from '../batch/rules';
import type { BatchOptions } from '../batch/types';
import { listItems } from './items';
import { JobBoard } from './job-board';
import { cutIntoParts, type Part, Place, type QueuePosition, splitPart } from './parts';
import { type Answer, encodeOptions, NO_COUNTS, PROTOCOL } from './protocol';

const MIN_WINDOW = 16;
const JOBS_PER_WORKER = 4;
const CENSUS_INTERVAL_MS = 2000;
const FIRST_BUDGET = 8 << 20;
/** A job that goes on inside an archive reads up to its place again, so these get larger. */
const MAX_BUDGET = 64 << 20;

export type QueuedBlock = Omit<Block, 'position'> & { readonly position: QueuePosition };

export interface QueuedRun {
  readonly url: string;
  readonly name: string;
  readonly schema: unknown;
  readonly options: BatchOptions;
  readonly rules?: Rules;
  readonly from?: QueuePosition;
  readonly signal?: AbortSignal;
  /** Called when the batch finds itself waiting with no worker. */
  onNoWorkers?(): void;
  onLeftOut?(count: number): void;
}

interface Posted {
  readonly part: Part;
  readonly id: string;
  readonly budget: number;
}

function giveUp({ items, finished }: Part, reason: string): Answer {
  const { source, size } = items[finished];
  const message = `No worker could finish this input: ${reason}.`;
  const record = { source, error: { code: 'ERR_WORKER_FAILED', message } };
  return {
    ndjson: Buffer.from(`${JSON.stringify(record)}\n`),
    counts: { ...NO_COUNTS, inputs: 1, documents: 1, records: 1, errors: 1, bytesRead: size },
  };
}

/** Counts the workers now and then, to keep them all busy and to notice that there are none. */
function windowSizer(board: JobBoard, onNoWorkers?: () => void): () => Promise<number> {
  let workers: number | undefined;
  let countedAt = Date.now();
  return async () => {
    if (Date.now() - countedAt > CENSUS_INTERVAL_MS) {
      const before = workers;
      workers = await board.countWorkers();
      countedAt = Date.now();
      if (workers === 0 && before !== 0) onNoWorkers?.();
    }
    return Math.max(MIN_WINDOW, JOBS_PER_WORKER * (workers ?? 0));
  };
}

/** The promise's value if it comes within a moment. */
function soon<T>(promise: Promise<T>, milliseconds: number): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds, undefined);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export async function* runQueued(
  inputs: Inputs,
  run: QueuedRun,
): AsyncGenerator<QueuedBlock, void> {
  const { schema, signal, onLeftOut, rules = CURRENT_RULES } = run;
  signal?.throwIfAborted();
  const board = await JobBoard.open(run.url, run.name);
  const common = {
    protocol: PROTOCOL,
    schema,
    options: encodeOptions(run.options),
    rules,
    folder: process.cwd(),
  };
  const post = async (part: Part, isUrgent: boolean, budget = FIRST_BUDGET): Promise<Posted> => {
    const data = { ...common, inputs: part.items.map(({ sent }) => sent), from: part.from, budget };
    return { part, budget, id: await board.post(data, isUrgent) };
  };

  const place = new Place();
  const windowSize = windowSizer(board, run.onNoWorkers);
  const window: Posted[] = [];
  let bytesPassed = 0;
  // A job that goes on in a part counts the bytes of the jobs before it again.
  let bytesOfPart = 0;
  const listing = listItems(inputs, { shard: run.options.shard, rules, signal, onLeftOut });
  const parts = cutIntoParts(listing, place, run.from, (bytes) => (bytesPassed += bytes));
  let nextPart: Promise<IteratorResult<Part, void>> | undefined;
  let isListed = false;

  try {
    while (!isListed || window.length > 0) {
      signal?.throwIfAborted();
      for (const size = await windowSize(); !isListed && window.length < size;) {
        // A source that is slow to give names holds back neither answers nor the signal.
        const next = await soon((nextPart ??= parts.next()), 50);
        if (!next) break;
        nextPart = undefined;
        if (next.done) isListed = true;
        else window.push(await post(next.value, false));
      }
      if (window.length === 0) continue;

      const { part, id, budget } = window[0];
      let outcome = await board.collect(id);
      if (outcome === 'pending') continue;
      if (outcome === 'lost') {
        window[0] = await post(part, true, budget);
        continue;
      }
      if ('failed' in outcome) {
        if (part.items.length - part.finished > 1) {
          window.splice(
            0,
            1,
            ...(await Promise.all(splitPart(part).map((one) => post(one, true)))),
          );
          continue;
        }
        outcome = giveUp(part, outcome.failed);
      }

      const { ndjson, counts, rest, refusal } = outcome;
      if (refusal) throw Object.assign(new Error(refusal.message), { code: refusal.code });
      const left = rest && { ...part, from: rest, finished: part.finished + counts.inputs };
      if (left) {
        window[0] = await post(left, true, Math.min(2 * budget, MAX_BUDGET));
      } else {
        window.shift();
        place.pass(part.items);
      }
      const bytesRead = Math.max(counts.bytesRead - bytesOfPart, 0) + bytesPassed;
      [bytesPassed, bytesOfPart] = [0, left ? counts.bytesRead : 0];
      yield { ...counts, ndjson, bytesRead, position: place.at(left) };
    }
  } finally {
    parts.return().catch(() => {});
    await board.close();
  }
}
