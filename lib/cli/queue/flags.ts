import { readFileSync } from 'node:fs';
import { type Endpoint, endpointOf, type QueueTLSOptions } from '../../batch/queue/endpoint';
import type { Values } from '../command';
import { causeOf, UsageError } from '../errors';

export const JOBS_FLAG = {
  jobs: { short: 'j', value: 'N', help: 'Use N threads, instead of one for each core' },
} as const;

export const QUEUE_FLAGS = {
  queue: { value: 'URL', help: 'The Redis that holds the queue, such as redis://HOST:6379' },
  'queue-name': { value: 'NAME', help: 'The name of the queue, fleetdom by default' },
  'queue-ca': { value: 'FILE', help: 'With rediss://, trust the authorities in this PEM file' },
  'queue-cert': { value: 'FILE', help: 'With rediss://, show Redis this client certificate' },
  'queue-key': { value: 'FILE', help: 'The private key of --queue-cert' },
} as const;

type Given = Values<typeof QUEUE_FLAGS>;

export function readJobs(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UsageError(`--jobs needs a positive integer, but is '${text}'.`);
}

function readPEM(given: Given, flag: `queue-${'ca' | 'cert' | 'key'}`): string | undefined {
  const path = given[flag];
  if (path === undefined) return undefined;
  let text;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    // The value is not quoted, since it may be the key itself.
    throw new UsageError(`Cannot read the file of --${flag}: ${causeOf(error)}.`);
  }
  // Node passes over an authority that it cannot read, and then blames the server's certificate.
  if (text.includes('-----BEGIN ')) return text;
  throw new UsageError(`--${flag} needs a PEM file, which ${path} is not.`);
}

function readTLS(given: Given): QueueTLSOptions | undefined {
  const ca = readPEM(given, 'queue-ca');
  const cert = readPEM(given, 'queue-cert');
  const key = readPEM(given, 'queue-key');
  return ca || cert || key ? { ca, cert, key } : undefined;
}

export function readQueue(given: Given): Endpoint | undefined {
  if (given.queue === undefined) {
    const stray = Object.keys(QUEUE_FLAGS).find((flag) => flag in given);
    if (stray) throw new UsageError(`--${stray} needs --queue.`);
    return undefined;
  }
  const tls = readTLS(given);
  try {
    return endpointOf(given.queue, given['queue-name'], tls);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
