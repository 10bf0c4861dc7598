import { randomUUID } from 'node:crypto';
import type * as BullMQ from 'bullmq';
import type { Redis } from 'ioredis';
import type { Endpoint } from './endpoint';
import { QueueError } from './errors';
import { loadPeers } from './peers';
import {
  evictionPolicyOf,
  findIncompatibility,
  readServerInfo,
  type ServerInfo,
} from './server-info';

const CONNECT_TIMEOUT_MS = 5000;
const RECONNECT_DELAY_MS = 500;

export interface Connection {
  readonly bullmq: typeof BullMQ;
  readonly redis: Redis;
  /** Tells this batch or worker from all others. It is also the client's name in Redis. */
  readonly id: string;
  /** As it was at the start. */
  readonly info: ServerInfo;
  /** Words a failure of Redis for the user. */
  explain(what: string, cause: unknown): QueueError;
}

export interface ConnectOptions {
  readonly commandTimeout?: number;
  onWarning(message: string): void;
}

/**
 * If Redis refuses the SELECT of a new connection, as it does while it is busy with a script, ioredis
 * goes on in database 0. BullMQ's second connection is a duplicate, and needs the same guard.
 */
function keepToDatabase(redis: Redis): Redis {
  const duplicate = redis.duplicate.bind(redis) as (options?: object) => Redis;
  Object.assign(redis, { duplicate: (options?: object) => keepToDatabase(duplicate(options)) });
  return redis.on('error', (error: Error & { command?: { name: string } }) => {
    if (error.command?.name === 'select') redis.disconnect(true);
  });
}

function explainer(redis: Redis, { address, redisOptions }: Endpoint): Connection['explain'] {
  let connectionError: unknown;
  redis.on('error', (error) => (connectionError = error));
  return (what, cause) => {
    // A command that waits for a connection only times out, and does not say why there is none.
    const isCutOff = redis.status !== 'ready' && /timed out/.test(`${cause}`);
    const { message, code } = ((isCutOff && connectionError) || cause) as NodeJS.ErrnoException;
    // Redis quotes the start of the arguments of a command that it does not know, such as AUTH.
    let reason = (message || code || 'no reason given').replace(/,? with args beginning.*/s, '');
    if (redisOptions.password) reason = reason.replaceAll(redisOptions.password, '***');
    return new QueueError(`${what} Redis at ${address}: ${reason.replace(/ script: .*/s, '')}`);
  };
}

/** Fails at once if Redis is not there, or unfit. A connection that breaks later is made again. */
export async function connect(
  endpoint: Endpoint,
  { commandTimeout, onWarning }: ConnectOptions,
): Promise<Connection> {
  const { bullmq, Redis } = loadPeers();
  const id = `fleetdom-${randomUUID()}`;
  const redis = new Redis({
    connectionName: id,
    commandTimeout,
    ...endpoint.redisOptions,
    lazyConnect: true,
    // That check fails where INFO is forbidden, and hides that Redis is loading its data.
    enableReadyCheck: false,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_DELAY_MS,
    // After a failover the old primary is a replica, and its host name leads to the new one.
    reconnectOnError: ({ message }) => /\bREADONLY\b/.test(message),
    disconnectTimeout: 0,
  });
  keepToDatabase(redis);
  const explain = explainer(redis, endpoint);
  let timer: NodeJS.Timeout | undefined;
  let info: ServerInfo;
  try {
    info = await new Promise<ServerInfo>((resolve, reject) => {
      redis.once('error', reject);
      // It is set first, so it fires before a command timeout of the same length.
      timer = setTimeout(reject, CONNECT_TIMEOUT_MS, new Error('no answer'));
      redis
        .connect()
        .then(() => redis.ping())
        .then(() => readServerInfo(redis))
        .then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    throw explain('Cannot connect to', error);
  } finally {
    clearTimeout(timer);
  }

  const incompatibility = findIncompatibility(info);
  if (incompatibility) {
    redis.disconnect();
    throw explain('Cannot use', new Error(`${incompatibility}.`));
  }
  const policy = evictionPolicyOf(info);
  if (policy) {
    onWarning(
      `Redis at ${endpoint.address} has the maxmemory-policy ${policy}, so it may drop jobs when ` +
        'it is full. A queue needs noeviction.',
    );
  }
  return { bullmq, redis, id, info, explain };
}

/** Resolves when the connection closes, or Redis has stopped answering. */
export function untilCutOff(redis: Redis): Promise<void> {
  return new Promise((resolve) => {
    let isAnswered = true;
    const end = (): void => {
      clearInterval(timer);
      resolve();
    };
    const timer = setInterval(() => {
      if (!isAnswered) return end();
      isAnswered = false;
      redis.ping().then(() => (isAnswered = true), end);
    }, CONNECT_TIMEOUT_MS / 2).unref();
    redis.once('close', end);
  });
}
