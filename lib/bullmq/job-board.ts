import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import { type Answer, answerKey, decodeAnswer, type JobData, KEEP_SECONDS } from './protocol';
import { connect, type Connection } from './redis';

/** How long Redis may be silent before the batch gives up. */
const COMMAND_TIMEOUT_MS = 15_000;
const POLL_SECONDS = 0.5;
const CLEAN_UP_TIMEOUT_MS = 2500;
const ATTEMPTS = 3;

/** A job that is neither answered nor `failed` is still `pending`, or Redis has `lost` it. */
export type Outcome = Answer | { failed: string } | 'pending' | 'lost';

/** A batch's side of Redis: posts jobs and collects what becomes of them. */
export class JobBoard {
  readonly #connection: Connection;
  readonly #queue: Queue<JobData>;
  readonly #batchId = randomUUID();
  readonly #open = new Set<string>();
  #posted = 0;

  static async open(url: string, name: string): Promise<JobBoard> {
    return new JobBoard(await connect(url, COMMAND_TIMEOUT_MS), name);
  }

  private constructor(connection: Connection, name: string) {
    this.#connection = connection;
    this.#queue = new connection.bullmq.Queue<JobData>(name, {
      connection: connection.redis,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: {
        attempts: ATTEMPTS,
        backoff: { type: 'exponential', delay: 250 },
        removeOnComplete: true,
        removeOnFail: { age: KEEP_SECONDS },
      },
    });
    // A failure that lasts also rejects the command that meets it.
    this.#queue.on('error', () => {});
  }

  /** An urgent job, which the output is waiting for, goes to the front. Returns the job's id. */
  async post(data: JobData, isUrgent: boolean): Promise<string> {
    const jobId = `${this.#batchId}-${this.#posted++}`;
    this.#open.add(jobId);
    await this.#ask(this.#queue.add('extract', data, { jobId, lifo: isUrgent }));
    return jobId;
  }

  /** Waits a moment for a job to end. */
  async collect(jobId: string): Promise<Outcome> {
    const outcome = await this.#ask(this.#poll(jobId));
    if (outcome !== 'pending') this.#open.delete(jobId);
    return outcome;
  }

  /** Undefined where Redis does not let us list its clients. */
  countWorkers(): Promise<number | undefined> {
    return this.#queue.getWorkersCount().catch(() => undefined);
  }

  /** Takes back the jobs that are left. The answers of those under way expire. */
  async close(): Promise<void> {
    const { redis } = this.#connection;
    const timer = setTimeout(() => redis.disconnect(), CLEAN_UP_TIMEOUT_MS);
    if (redis.status === 'ready') {
      const removals = [...this.#open].flatMap((id) => [
        this.#queue.remove(id),
        redis.del(answerKey(this.#queue.name, id)),
      ]);
      await Promise.allSettled(removals);
    }
    clearTimeout(timer);
    redis.disconnect();
    await this.#queue.close();
  }

  async #poll(jobId: string): Promise<Outcome> {
    const { redis } = this.#connection;
    const key = answerKey(this.#queue.name, jobId);
    const popped = await redis.blpopBuffer(key, POLL_SECONDS);
    if (popped) return decodeAnswer(popped[1]);

    const state = await this.#queue.getJobState(jobId);
    if (state !== 'failed' && state !== 'unknown') return 'pending';
    const late = await redis.lpopBuffer(key);
    if (late) return decodeAnswer(late);
    const job = await this.#queue.getJob(jobId);
    if (!job) return 'lost';
    await this.#queue.remove(jobId);
    return { failed: job.failedReason };
  }

  async #ask<T>(reply: Promise<T>): Promise<T> {
    try {
      return await reply;
    } catch (error) {
      throw this.#connection.explain('Cannot go on with', error);
    }
  }
}
