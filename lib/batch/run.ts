// One run of the threads: inputs go in as there is room, and blocks come out as they are asked for.

import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { batchCalls, type BatchJob, type BatchRun } from '../native/batch';
import type { Block, RunOptions } from './engine';
import { give, type Inputs } from './inputs';
import type { Shard } from './options';
import type { Rules } from './rules';

/** How long a finished record may wait for others to fill a block. */
const MAX_DELAY_MS = 50;

/** Wakes one waiter. If nobody is waiting, `notify` has no effect. */
class Notifier {
  notify: () => void = () => {};

  /** With a delay, the wait ends by itself, and keeps the process alive until then. */
  async wait(delay?: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.notify = resolve;
      if (delay !== undefined) timer = setTimeout(resolve, delay);
    });
    clearTimeout(timer);
  }
}

/**
 * The callback that the native threads hold. It is made out here so that its closure does not
 * capture the BatchRun, which could then never be freed.
 */
function wakerOf(notifier: Notifier): () => void {
  return () => notifier.notify();
}

/**
 * Feeds inputs to the threads. It runs concurrently with the reading of results, since a crawler's
 * next input may depend on an earlier result.
 */
class InputFeeder {
  /** The threads have nothing to do until the next input. */
  isAwaited = false;
  failure?: { error: unknown };
  readonly room: Notifier = new Notifier();
  #isStopped = false;
  #waitsForRoom = false;
  readonly #done: Promise<void>;

  constructor(run: BatchRun, inputs: Inputs, results: Notifier) {
    this.#done = this.#feed(run, inputs, results);
  }

  async #feed(run: BatchRun, inputs: Inputs, results: Notifier): Promise<void> {
    const wakeReader = (): void => {
      if (this.isAwaited) results.notify();
      this.isAwaited = false;
    };
    try {
      for await (const input of inputs) {
        if (this.#isStopped) return;
        this.#waitsForRoom = !give(run, input);
        wakeReader();
        if (this.#waitsForRoom) await this.room.wait();
        this.#waitsForRoom = false;
        if (this.#isStopped) return;
      }
    } catch (error) {
      this.failure = { error };
    }
    if (!this.#isStopped) run.endInputs();
    wakeReader();
  }

  /** An iterator that is busy with its next value is closed once it has given that. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    this.room.notify();
    if (this.#waitsForRoom) await this.#done;
  }
}

let closedPort: MessagePort | undefined;

/** Node 20 has no `ArrayBuffer.prototype.transfer`, but a closed port drops what it is given. */
function free(buffer: ArrayBuffer): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(null, [buffer]);
}

export interface Plan {
  /** Without one, the lines list the inputs. */
  job?: BatchJob;
  threads: number;
  shard: Shard;
  rules: Rules;
}

export async function* runBatch(
  { job, threads, shard, rules }: Plan,
  inputs: Inputs,
  { from, signal, freesBlocks, onLeftOut }: RunOptions,
): AsyncGenerator<Block, void> {
  signal?.throwIfAborted();
  const results = new Notifier();
  const run = new batchCalls.BatchRun(job, threads, ...shard, rules, from, wakerOf(results));
  const feeder = new InputFeeder(run, inputs, results);
  const stop = (): Promise<void> => {
    run.stop();
    results.notify();
    return feeder.stop();
  };
  signal?.addEventListener('abort', stop);
  try {
    for (;;) {
      signal?.throwIfAborted();
      if (!feeder.isAwaited) run.watch();
      await results.wait(feeder.isAwaited ? undefined : MAX_DELAY_MS);
      signal?.throwIfAborted();
      const { block, isIdle, isDone, isMismatch, hasRoomAgain, leftOut } = run.poll();
      if (isMismatch) throw feeder.failure ? feeder.failure.error : inputsChanged();
      feeder.isAwaited = isIdle;
      if (hasRoomAgain) feeder.room.notify();
      if (block) yield { ...block, ndjson: Buffer.from(block.ndjson) };
      if (block && freesBlocks) free(block.ndjson);
      if (isDone && leftOut > 0) onLeftOut?.(leftOut);
      if (isDone) break;
    }
    if (feeder.failure) throw feeder.failure.error;
  } finally {
    signal?.removeEventListener('abort', stop);
    await stop();
  }
}

export function inputsChanged(): Error {
  const message = 'The inputs that the earlier run had done are no longer the same.';
  return Object.assign(new Error(message), { code: 'ERR_INPUTS_CHANGED' });
}
