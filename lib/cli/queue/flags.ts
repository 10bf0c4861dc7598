import { checkName } from '../../bullmq/protocol';
import { addressOf } from '../../bullmq/redis';
import type { Values } from '../command';
import { UsageError } from '../errors';

export const JOBS_FLAG = {
  jobs: { short: 'j', value: 'N', help: 'Use N threads, instead of one for each core' },
} as const;

export const QUEUE_FLAGS = {
  queue: { value: 'URL', help: 'The Redis that holds the queue, such as redis://HOST:6379' },
  'queue-name': { value: 'NAME', help: 'The name of the queue, fleetdom by default' },
} as const;

export interface QueueAddress {
  readonly url: string;
  readonly name: string;
  /** The URL as it may be printed. */
  readonly address: string;
}

export function readJobs(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UsageError(`--jobs needs a positive integer, but is '${text}'.`);
}

export function readQueue(values: Values<typeof QUEUE_FLAGS>): QueueAddress | undefined {
  const { queue: url, 'queue-name': name } = values;
  if (url === undefined && name !== undefined) throw new UsageError('--queue-name needs --queue.');
  if (url === undefined) return undefined;
  try {
    return { url, name: checkName(name), address: addressOf(url) };
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
