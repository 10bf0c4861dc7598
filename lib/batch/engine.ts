// The batch as the command line and the queue's workers use it. It loads no DOM.

import type { Block, Position } from '../native/batch-block';
import { schemaToJSON, type Schema } from '../scrape/schema';
import { batchCalls, type BatchJob, type BatchSettings } from '../native/batch';
import { fromNative } from '../native/errors';
import { packLimits } from '../native/limits';
import { type Inputs, toIterable } from './inputs';
import { resolveJobs, resolveSettings, resolveShard } from './options';
import { parseLines } from './records';
import { CURRENT_RULES, type Rules } from './rules';
import { runBatch } from './run';
import type { BatchInputs, BatchOptions, EngineOptions, InputError } from './types';

export type { Block, Position };

export interface RunOptions {
  /**
   * Starts after this position, given the same inputs and shard. If the inputs before it differ,
   * the run throws an error with the code `ERR_INPUTS_CHANGED` before it yields a line.
   */
  from?: Position;
  /**
   * Empties each block's `ndjson` when the next is asked for, so no write of it may be pending then.
   * Left to the collector, tens of megabytes of them pile up.
   */
  freesBlocks?: boolean;
  signal?: AbortSignal;
  /** Hears at the end how many files in folders were left out for their extensions, if any were. */
  onLeftOut?(count: number): void;
}

export type ListOptions = Pick<BatchOptions, 'shard'> &
  Pick<RunOptions, 'signal' | 'onLeftOut'> & { rules?: Rules };

export interface Engine {
  /** The keys of `data`, in order. */
  readonly columns: readonly string[];
  /** Blocks in input order. Leaving the loop stops the threads. An engine can run many times. */
  run(inputs: BatchInputs | Inputs, options?: RunOptions): AsyncGenerator<Block, void>;
}

/** A file, or what would give an error record. */
export interface ListedInput {
  /** Given as an input, it gives the same records, unless there is a `rawPath`. */
  readonly source: string;
  /** Of a file whose name is not Unicode: its bytes, or on Windows its UTF-16 code units. */
  readonly rawPath?: readonly number[];
  /** In bytes, as stored. */
  readonly size: number;
  readonly error?: InputError;
}

function compile(settings: BatchSettings): BatchJob {
  try {
    return new batchCalls.BatchJob({ ...settings, limits: packLimits(settings.limits) });
  } catch (error) {
    const overLimit = fromNative(error, settings.limits);
    if (overLimit !== error) throw overLimit;
    throw new TypeError((error as Error).message, { cause: error });
  }
}

/** Throws a `TypeError` for a wrong schema or option, naming it. */
export function createEngine(
  schema: unknown,
  options: EngineOptions = {},
  rules: Rules = CURRENT_RULES,
): Engine {
  const job = compile({
    schema: schemaToJSON(schema as Schema),
    rules,
    ...resolveSettings(options),
  });
  const plan = {
    job,
    threads: resolveJobs(options.jobs),
    shard: resolveShard(options.shard),
    rules,
  };
  return {
    columns: job.columns(),
    run: (inputs, runOptions = {}) => runBatch(plan, toIterable(inputs), runOptions),
  };
}

/** Expands folders and globs in the order of a run, and opens no file. Yields some at a time. */
export async function* listInputs(
  inputs: Inputs,
  { shard, rules = CURRENT_RULES, ...options }: ListOptions = {},
): AsyncGenerator<ListedInput[], void> {
  const plan = { threads: 1, shard: resolveShard(shard), rules };
  for await (const { ndjson } of runBatch(plan, inputs, {
    ...options,
    freesBlocks: true,
  })) {
    yield [...parseLines<ListedInput>(ndjson)];
  }
}
