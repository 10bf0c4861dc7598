import { createEngine } from '../engine';
import type { Result } from '../index';
import { toIterable } from '../inputs';
import { recordsOf } from '../records';
import type { BatchInputs, BatchOptions } from '../types';
import type { Extracted, Schema } from '../../index';
import { type Endpoint, endpointOf, type QueueTLSOptions } from './endpoint';
import { runQueued } from './run-queued';
import { serve } from './serve';

export type { QueueTLSOptions } from './endpoint';

export interface QueueOptions {
  /** The URL of Redis, such as `redis://HOST:6379`. There is no default. */
  queue: string;
  /** `fleetdom` by default. */
  queueName?: string;
  /** A private certificate authority, or a client's certificate, for a `rediss://` URL. */
  tls?: QueueTLSOptions;
}

export interface QueuedBatchOptions extends QueueOptions, Omit<BatchOptions, 'jobs'> {
  signal?: AbortSignal;
}

export interface WorkerOptions extends QueueOptions {
  /** How many threads work. One for each core by default. */
  jobs?: number;
  /** Milliseconds of silence after which another worker takes this one's job. 15,000 by default. */
  stallTimeout?: number;
  /** Hears of trouble with Redis or with a job, which the worker outlasts. */
  onError?(error: Error): void;
}

export interface QueueWorker {
  /** Takes no more jobs, finishes the current one and disconnects. */
  close(): Promise<void>;
}

function locate(options: QueueOptions | undefined): Endpoint {
  return endpointOf(String(options?.queue), options?.queueName, options?.tls);
}

function onWarning(message: string): void {
  process.emitWarning(message, { code: 'FLEETDOM_QUEUE' });
}

/**
 * As `extractMany` of `fleetdom/batch`, but workers do the work. Leaving the loop takes back the
 * jobs that are left.
 */
export function extractMany<const S extends Schema>(
  inputs: BatchInputs,
  schema: S,
  options: QueuedBatchOptions,
): AsyncGenerator<Result<Extracted<S>>, void> {
  const endpoint = locate(options);
  const { queue: _url, queueName: _name, tls: _tls, signal, ...batchOptions } = options;
  // A wrong schema or option is refused here, and not by a worker.
  createEngine(schema, batchOptions);
  const blocks = runQueued(toIterable(inputs), {
    endpoint,
    onWarning,
    schema,
    options: batchOptions,
    signal,
  });
  return recordsOf(blocks, signal);
}

/** Resolves once the worker has reached Redis. Relative paths start in the working directory. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  const endpoint = locate(options);
  const { jobs, stallTimeout, onError } = options;
  if (stallTimeout !== undefined && !(Number.isInteger(stallTimeout) && stallTimeout >= 100)) {
    throw new TypeError('The option stallTimeout must be whole milliseconds, 100 or more.');
  }
  return serve({ endpoint, jobs, stallTimeout, onError, onWarning });
}
