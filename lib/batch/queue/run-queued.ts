// Keeps a window of jobs in Redis and yields their answers in input order. BullMQ may run a job
// twice, but only one answer is taken for it, so no record is doubled.

import type { Block } from '../engine';
import type { Inputs } from '../inputs';
import { CURRENT_RULES, type Rules } from '../rules';
import type { BatchOptions } from '../types';
import type { Endpoint } from './endpoint';
import { listItems } from './items';
import { JobProducer } from './producer';
import { JobWindow, type WindowHooks } from './job-window';
import { cutIntoParts, type Part, InputCursor, type QueuePosition } from './parts';
import { encodeOptions } from './protocol';

export type QueuedBlock = Omit<Block, 'position'> & { readonly position: QueuePosition };

export interface QueuedRun extends WindowHooks {
  readonly endpoint: Endpoint;
  readonly schema: unknown;
  readonly options: BatchOptions;
  readonly rules?: Rules;
  readonly from?: QueuePosition;
  readonly signal?: AbortSignal;
  onWarning(message: string): void;
  onLeftOut?(count: number): void;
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
  const common = { schema, options: encodeOptions(run.options), rules, folder: process.cwd() };
  const producer = await JobProducer.open(run.endpoint, run.onWarning);
  const window = new JobWindow(producer, common, run);
  const cursor = new InputCursor();
  let bytesPassed = 0;
  // A job that goes on in a part counts the bytes of the jobs before it again.
  let bytesOfPart = 0;
  const listing = listItems(inputs, { shard: run.options.shard, rules, signal, onLeftOut });
  const parts = cutIntoParts(listing, cursor, run.from, (bytes) => (bytesPassed += bytes));
  let nextPart: Promise<IteratorResult<Part, void>> | undefined;
  let isListed = false;

  try {
    while (!isListed || !window.isEmpty) {
      signal?.throwIfAborted();
      while (!isListed && window.hasRoom) {
        // A source that is slow to give names holds back neither answers nor the signal.
        const next = await soon((nextPart ??= parts.next()), 50);
        if (!next) break;
        nextPart = undefined;
        if (next.done) isListed = true;
        else window.add(next.value);
      }
      const finished = window.isEmpty ? undefined : await window.advance();
      if (!finished) continue;

      const { part, answer, left } = finished;
      const { ndjson, counts } = answer;
      if (!left) cursor.pass(part.items);
      const bytesRead = Math.max(counts.bytesRead - bytesOfPart, 0) + bytesPassed;
      [bytesPassed, bytesOfPart] = [0, left ? counts.bytesRead : 0];
      yield { ...counts, ndjson, bytesRead, position: cursor.at(left) };
    }
  } finally {
    parts.return().catch(() => {});
    await producer.close();
  }
}
