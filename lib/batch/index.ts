import type { Extracted, Schema } from '../index';
import { createEngine } from './engine';
import { recordsOf } from './records';
import type { BatchInputs, BatchOptions, InputError } from './types';

export type { BatchInput, BatchInputs, InputError, MemoryInput } from './types';

export interface ExtractManyOptions extends BatchOptions {
  /** Stops the threads, and makes the loop throw the signal's reason. */
  signal?: AbortSignal;
}

/**
 * `source` is the input as given, or a file within it. Only an archive's records have a `url`.
 * With `recover`, the data of a partial or damaged page has `warnings`.
 */
export type Result<Data = Record<string, unknown>> = { source: string; url?: string } & (
  | { data: Data; warnings?: InputError[]; error?: undefined }
  | { error: InputError; data?: undefined; warnings?: undefined }
);

/**
 * Extracts from files, folders, globs, archives and pages in memory, on native threads.
 * Results come in input order, and a bad input gives a result with an `error`. A wrong schema or
 * option throws at once.
 */
export function extractMany<const S extends Schema>(
  inputs: BatchInputs,
  schema: S,
  options: ExtractManyOptions = {},
): AsyncGenerator<Result<Extracted<S>>, void> {
  const { signal } = options;
  const blocks = createEngine(schema, options).run(inputs, { signal, freesBlocks: true });
  return recordsOf(blocks, signal);
}
