// Which workers are alive. BullMQ would count them by CLIENT LIST, which hosts often forbid, and which
// has the clients of every database.

import type { Connection } from './redis';
import { KEEP_SECONDS } from './protocol';

/**
 * After BullMQ looks for stalled jobs, a key keeps all of the queue's workers from looking again for
 * this long. So it must not grow with one worker's stall timeout.
 */
export const MAX_STALLED_INTERVAL_MS = 2000;

const HEARTBEAT_MS = 2000;
/** A connection whose peer has vanished takes many minutes to fail by itself. */
const MAX_UNANSWERED_BEATS = 8;
/** How often a worker must be found missing, half a second apart. It reconnects in less than that. */
const CHECKS_OF_CLIENTS = 4;
/**
 * The number of checks where CLIENT LIST is not allowed. It is higher because a blocked event loop
 * also stops a worker's heartbeat.
 */
const CHECKS_OF_HEARTBEAT = 120;

/** A sorted set of the workers' ids, by the time of the last heartbeat on Redis's own clock. */
const workersKey = (name: string): string => `fleetdom:${name}:workers`;

const NOW = "local time = redis.call('TIME') local now = time[1] * 1000 + time[2] / 1000";
// A full Redis lets a script go on once it has written, and a removal is never refused.
const BEAT = `${NOW}
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - ${KEEP_SECONDS * 1000})
  redis.call('ZADD', KEYS[1], now, ARGV[1])
  redis.call('EXPIRE', KEYS[1], ${KEEP_SECONDS})
  if redis.call('PTTL', KEYS[2]) > ${MAX_STALLED_INTERVAL_MS} then redis.call('DEL', KEYS[2]) end`;
const COUNT = `${NOW} return redis.call('ZCOUNT', KEYS[1], now - ${3 * HEARTBEAT_MS}, '+inf')`;

/**
 * Tells Redis that this worker is alive. It also ends an overlong wait for the next stalled check,
 * which a worker of protocol 1 sets to half of its stall timeout.
 */
export async function beat({ redis, id }: Connection, name: string): Promise<void> {
  await redis.eval(BEAT, 2, workersKey(name), `bull:${name}:stalled-check`, id);
}

/** Repeats a heartbeat, and connects anew if it goes unanswered. Gives what stops it. */
export function keepBeating(
  connection: Connection,
  name: string,
  onError: (error: Error) => void,
): () => Promise<void> {
  const { redis, id } = connection;
  const send = (): Promise<void> => beat(connection, name).catch(onError);
  let unanswered = 0;
  const timer = setInterval(() => {
    if (unanswered++ === 0) void send().finally(() => (unanswered = 0));
    else if (unanswered % MAX_UNANSWERED_BEATS === 0) redis.disconnect(true);
  }, HEARTBEAT_MS).unref();
  return async () => {
    clearInterval(timer);
    await redis.zrem(workersKey(name), id).catch(() => {});
  };
}

export async function countWorkers({ redis }: Connection, name: string): Promise<number> {
  return Number(await redis.eval(COUNT, 1, workersKey(name)));
}

/** Finds out whether the workers of a stalled job have died, or were only slow or cut off. */
export class LivenessCheck {
  readonly #connection: Connection;
  readonly #key: string;
  readonly #firstHeartbeats = new Map<string, string | null>();
  readonly #alive = new Set<string>();
  #checks = 0;

  constructor(connection: Connection, name: string) {
    this.#connection = connection;
    this.#key = workersKey(name);
  }

  /** Whether two or more have died. Undefined until it has been asked often enough to be sure. */
  async haveTwoDied(workers: ReadonlySet<string>): Promise<boolean | undefined> {
    const { redis, id } = this.#connection;
    const clients = String(await redis.client('LIST').catch(() => ''));
    for (const worker of workers) {
      const heartbeat = await redis.zscore(this.#key, worker);
      if (!this.#firstHeartbeats.has(worker)) this.#firstHeartbeats.set(worker, heartbeat);
      const hasBeaten = heartbeat !== null && heartbeat !== this.#firstHeartbeats.get(worker);
      if (hasBeaten || clients.includes(worker)) this.#alive.add(worker);
    }
    if (workers.size - this.#alive.size < 2) return false;
    // A list without this very client, as a proxy may give, proves nothing by leaving out a worker.
    const needed = clients.includes(id) ? CHECKS_OF_CLIENTS : CHECKS_OF_HEARTBEAT;
    return ++this.#checks >= needed ? true : undefined;
  }
}
