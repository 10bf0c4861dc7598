import type { Queue } from 'bullmq';
import type { Endpoint } from './endpoint';
import type { QueueError } from './errors';
import { countWorkers, LivenessCheck } from './heartbeats';
import { AnswerAssembler } from './messages';
import {
  type Answer,
  answerKey,
  chunksOf,
  jobKey,
  KEEP_SECONDS,
  PROTOCOL,
  type Ticket,
} from './protocol';
import { connect, type Connection } from './redis';
import { readServerInfo } from './server-info';

const COMMAND_TIMEOUT_MS = 5000;
const POLL_SECONDS = 0.5;
const CLEAN_UP_TIMEOUT_MS = 2500;
const RENEW_INTERVAL_MS = 60_000;
/**
 * The size of the write that tests whether Redis is full. It is more than a worker needs to take a
 * job, counting BullMQ's script, which uses memory while it arrives.
 */
const PROBE_BYTES = 128 << 10;
/** The start of BullMQ's reason for a job whose lock has run out twice. */
const STALLED = 'job stalled';

const STORE_CHUNK = `
  redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])
  redis.call('EXPIRE', KEYS[1], ${KEEP_SECONDS})`;

export type Outcome =
  | { kind: 'pending' }
  | { kind: 'answered'; answer: Answer }
  /** Redis no longer has the job, or a part of its answer. */
  | { kind: 'lost'; isEvicting: boolean }
  /** A worker had trouble of its own, or with Redis. */
  | { kind: 'failed'; reason: string }
  /** Two workers have died while they had it. */
  | { kind: 'fatal'; reason: string };

const PENDING: Outcome = { kind: 'pending' };

/** A job in Redis. Only the JobProducer reads its fields. */
export interface PostedJob {
  readonly id: string;
  readonly ticket: Ticket;
  readonly assembler: AnswerAssembler;
  liveness?: LivenessCheck;
}

/** The producer's side of the queue: posts a batch's jobs and collects their outcomes. */
export class JobProducer {
  readonly #connection: Connection;
  readonly #queue: Queue<Ticket>;
  /** The ids of the jobs that may have keys in Redis. */
  readonly #open = new Set<string>();
  #posted = 0;
  #renewedAt = performance.now();

  static async open(
    endpoint: Endpoint,
    onWarning: (message: string) => void,
  ): Promise<JobProducer> {
    const connection = await connect(endpoint, { commandTimeout: COMMAND_TIMEOUT_MS, onWarning });
    return new JobProducer(connection, endpoint.name);
  }

  private constructor(connection: Connection, name: string) {
    this.#connection = connection;
    this.#queue = new connection.bullmq.Queue<Ticket>(name, {
      connection: connection.redis,
      // `connect` has checked the version and waited. BullMQ's checks need INFO and never time out.
      skipVersionCheck: true,
      skipWaitingForReady: true,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: { age: KEEP_SECONDS } },
    });
    // A failure that lasts also rejects the command that meets it.
    this.#queue.on('error', () => {});
  }

  /** An urgent job, which the output is waiting for, goes to the front. */
  async post(bytes: Buffer, isUrgent: boolean): Promise<PostedJob> {
    const id = `${this.#connection.id}-${this.#posted++}`;
    const chunks = chunksOf(bytes);
    const job = {
      id,
      ticket: { protocol: PROTOCOL, chunks: chunks.length },
      assembler: new AnswerAssembler(),
    };
    const key = jobKey(this.#queue.name, id);
    this.#open.add(id);
    try {
      for (const [index, chunk] of chunks.entries()) {
        await this.#connection.redis.eval(STORE_CHUNK, 1, key, index, chunk);
      }
      await this.#enqueue(job, isUrgent);
      return job;
    } catch (error) {
      void this.withdraw(job);
      throw error;
    }
  }

  /** Waits a moment for a job to end, and removes it if it has. */
  async collect(job: PostedJob): Promise<Outcome> {
    await this.#renewKeys();
    const outcome = await this.#poll(job);
    if (outcome.kind !== 'pending') void this.withdraw(job);
    return outcome;
  }

  /** A worker that has the job drops it. This never rejects: what is left behind expires. */
  async withdraw({ id }: Pick<PostedJob, 'id'>): Promise<void> {
    try {
      await Promise.all([this.#connection.redis.del(this.#keysOf(id)), this.#queue.remove(id)]);
      this.#open.delete(id);
    } catch {
      // `close` tries again.
    }
  }

  /** False if it cannot tell, since `collect` finds out in the end. */
  async hasLost({ id }: PostedJob): Promise<boolean> {
    return (await this.#connection.redis.exists(this.#keysOf(id)).catch(() => {})) === 0;
  }

  countWorkers(): Promise<number> {
    return countWorkers(this.#connection, this.#queue.name);
  }

  /** Drops a connection that has gone silent, since its peer may have vanished. */
  recoverFrom(error: Error): void {
    const { redis } = this.#connection;
    if (/timed out/.test(error.message) && redis.status === 'ready') redis.disconnect(true);
  }

  explain(cause: unknown): QueueError {
    return this.#connection.explain('Cannot go on with', cause);
  }

  /** Takes back the jobs that are left. */
  async close(): Promise<void> {
    const { redis } = this.#connection;
    const timer = setTimeout(() => redis.disconnect(), CLEAN_UP_TIMEOUT_MS);
    if (redis.status === 'ready') {
      await Promise.all([...this.#open].map((id) => this.withdraw({ id })));
    }
    clearTimeout(timer);
    redis.disconnect();
    await this.#queue.close();
  }

  #keysOf(id: string): string[] {
    return [jobKey(this.#queue.name, id), answerKey(this.#queue.name, id)];
  }

  async #enqueue({ id, ticket }: PostedJob, isUrgent: boolean): Promise<void> {
    await this.#queue.add('extract', ticket, { jobId: id, lifo: isUrgent });
  }

  async #renewKeys(): Promise<void> {
    if (performance.now() - this.#renewedAt < RENEW_INTERVAL_MS) return;
    const keys = [...this.#open].flatMap((id) => this.#keysOf(id));
    await Promise.all(keys.map((key) => this.#connection.redis.expire(key, KEEP_SECONDS)));
    this.#renewedAt = performance.now();
  }

  async #poll(job: PostedJob): Promise<Outcome> {
    const { redis, info } = this.#connection;
    const key = answerKey(this.#queue.name, job.id);
    for (let popped; (popped = await redis.blpopBuffer(key, POLL_SECONDS));) {
      const answer = job.assembler.receive(popped[1]);
      if (answer) return { kind: 'answered', answer };
    }

    const state = await this.#queue.getJobState(job.id);
    // A job is kept as completed if Redis has evicted it, and with it the option to remove it.
    if (state !== 'failed' && state !== 'completed' && state !== 'unknown') {
      await this.#probeMemory();
      return PENDING;
    }
    // The last messages may have come since the wait ended.
    if (await redis.exists(key)) return PENDING;
    const reason = state === 'failed' && (await this.#queue.getJob(job.id))?.failedReason;
    if (!reason) {
      const { evicted_keys: evicted } = await readServerInfo(redis);
      return { kind: 'lost', isEvicting: Number(evicted) > Number(info.evicted_keys) };
    }
    const hasStalled = reason.startsWith(STALLED) && job.assembler.workers.size > 0;
    return hasStalled ? this.#checkStalled(job, reason) : { kind: 'failed', reason };
  }

  /** A full Redis still answers reads, but lets no worker take a job. Only a write shows that. */
  async #probeMemory(): Promise<void> {
    const { redis } = this.#connection;
    const key = `fleetdom:${this.#queue.name}:probe`;
    // Redis checks its memory before a command, so it is the second that is refused.
    await Promise.all([
      redis.setrange(key, PROBE_BYTES, '.'),
      redis.append(key, ''),
      redis.del(key),
    ]);
  }

  /** A lock also runs out when its worker is slow, or Redis is away or refuses to renew it. */
  async #checkStalled(job: PostedJob, reason: string): Promise<Outcome> {
    job.liveness ??= new LivenessCheck(this.#connection, this.#queue.name);
    const isFatal = await job.liveness.haveTwoDied(job.assembler.workers);
    if (isFatal) return { kind: 'fatal', reason };
    if (isFatal === false) {
      // It keeps its id, so that the answer of a slow worker still counts.
      job.liveness = undefined;
      await this.#queue.remove(job.id);
      await this.#enqueue(job, true);
    }
    return PENDING;
  }
}
