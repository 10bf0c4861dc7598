import type * as BullMQ from 'bullmq';
import type * as IORedis from 'ioredis';

const CONNECT_TIMEOUT_MS = 5000;
const RECONNECT_DELAY_MS = 500;

/** The queue cannot be used. The message never holds a password. */
export class QueueError extends Error {
  readonly code = 'ERR_QUEUE';
}

export interface Connection {
  readonly bullmq: typeof BullMQ;
  readonly redis: IORedis.Redis;
  /** The URL without its user, password and query. */
  readonly address: string;
  /** Words a failure of Redis for the user. */
  explain(what: string, cause: unknown): QueueError;
}

interface Peers {
  bullmq: typeof BullMQ;
  ioredis: typeof IORedis;
}

function requirePeers(): Peers {
  try {
    return { bullmq: require('bullmq'), ioredis: require('ioredis') };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    throw new QueueError(
      'A queue needs the packages bullmq and ioredis. Run: npm install bullmq ioredis',
    );
  }
}

/**
 * package.json takes any version of these. With a range there, npm would refuse to install fleetdom
 * in a project that has another for a purpose of its own.
 */
function loadPeers(): Peers {
  const peers = requirePeers();
  if (peers.ioredis.Redis && 'getBackend' in peers.bullmq.Worker.prototype) return peers;
  throw new QueueError('A queue needs bullmq 6 or later, and ioredis 5 or later.');
}

function parseRedisURL(text: string): URL | undefined {
  try {
    const url = new URL(text);
    decodeURIComponent(url.username + url.password);
    // A bare / ? or # in a password ends the host early, which would then be a part of the secret.
    const isWhole = /^(\/\d*)?$/.test(url.pathname) && !url.hash && !url.search.includes('@');
    return /^rediss?:$/.test(url.protocol) && url.hostname && isWhole ? url : undefined;
  } catch {
    return undefined;
  }
}

/** The form of a URL that may be printed. Throws a TypeError that does not quote a wrong one. */
export function addressOf(text: string): string {
  const url = parseRedisURL(text);
  if (url) return `${url.protocol}//${url.host}${url.pathname}`;
  throw new TypeError(
    'The queue must be a URL such as redis://HOST:6379 or rediss://USER:PASSWORD@HOST:6379/0, ' +
      'with special characters in the password percent-encoded.',
  );
}

/** Fails at once if Redis is not there. A connection that breaks later is made again. */
export async function connect(url: string, commandTimeout?: number): Promise<Connection> {
  const address = addressOf(url);
  const { bullmq, ioredis } = loadPeers();
  const { password, searchParams } = new URL(url);
  const secrets = [decodeURIComponent(password), searchParams.get('password')];
  const explain = (what: string, cause: unknown): QueueError => {
    const { message, code } = cause as NodeJS.ErrnoException;
    let reason = message || code || 'no reason given';
    // Redis quotes the arguments of a command that it does not know.
    for (const secret of secrets) if (secret) reason = reason.replaceAll(secret, '***');
    return new QueueError(`${what} Redis at ${address}: ${reason}`);
  };

  const redis = new ioredis.Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_DELAY_MS,
    disconnectTimeout: 0,
    commandTimeout,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      // The listener stays, because ioredis prints the errors that nobody hears.
      redis.on('error', reject);
      timer = setTimeout(reject, CONNECT_TIMEOUT_MS, new Error('no answer'));
      redis
        .connect()
        .then(() => redis.ping())
        .then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    throw explain('Cannot connect to', error);
  } finally {
    clearTimeout(timer);
  }
  return { bullmq, redis, address, explain };
}

/** Resolves when the connection closes, or Redis has stopped answering. */
export function untilCutOff(redis: IORedis.Redis): Promise<void> {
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
