import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDenied, isOutOfMemory } from './errors';
import { answerMessages, startMessage } from './messages';
import { type Answer, answerKey, decodeJob, type Job, jobKey, KEEP_SECONDS } from './protocol';
import type { Connection } from './redis';

/** How long a worker waits for a Redis that refuses commands, before it gives the job back. */
const REFUSAL_LIMIT_MS = 15_000;
/** Only the batch can make room in a full Redis, and the job's failure is what tells it to. */
const OUT_OF_MEMORY_LIMIT_MS = 300;
const RETRY_DELAY_MS = 100;

const SEND = `
  redis.call('RPUSH', KEYS[2], ARGV[1])
  redis.call('EXPIRE', KEYS[2], ${KEEP_SECONDS})
  return 1`;
const SEND_IF_WANTED = `if redis.call('EXISTS', KEYS[1]) == 0 then return 0 end ${SEND}`;

/** A worker's side of Redis for one job. */
export class TakenJob {
  readonly #connection: Connection;
  readonly #keys: readonly [job: string, answer: string];

  constructor(connection: Connection, name: string, id: string) {
    this.#connection = connection;
    this.#keys = [jobKey(name, id), answerKey(name, id)];
  }

  /** Tells the batch which worker has its job. Undefined if the job is no longer there. */
  async start(chunkCount: number): Promise<Job | undefined> {
    const { redis, id } = this.#connection;
    if (!(await this.#send(SEND_IF_WANTED, startMessage(id)))) return undefined;
    const chunks: Buffer[] = [];
    while (chunks.length < chunkCount) {
      const chunk = await this.#retry(() => redis.hgetBuffer(this.#keys[0], `${chunks.length}`));
      if (!chunk) return undefined;
      chunks.push(chunk);
    }
    return decodeJob(Buffer.concat(chunks));
  }

  /** False once the batch has another worker's answer to this job, or has ended. */
  async isWanted(): Promise<boolean> {
    return (await this.#connection.redis.exists(this.#keys[0])) === 1;
  }

  /** Tells whether the answer was still wanted. */
  async answer(answer: Answer): Promise<boolean> {
    for (const message of answerMessages(randomUUID(), answer)) {
      if (!(await this.#send(SEND_IF_WANTED, message))) return false;
    }
    return true;
  }

  /** For a batch of another version, which may keep its jobs in another way. */
  async refuse(refusal: Answer): Promise<void> {
    const [message] = answerMessages(randomUUID(), refusal);
    await this.#send(SEND, message);
  }

  async #send(script: string, message: Buffer): Promise<boolean> {
    const { redis } = this.#connection;
    return (await this.#retry(() => redis.eval(script, 2, ...this.#keys, message))) === 1;
  }

  /** While there is no connection, a command waits for one and does not fail. */
  async #retry<T>(command: () => Promise<T>): Promise<T> {
    const { redis, explain } = this.#connection;
    for (let firstFailure; ; await sleep(RETRY_DELAY_MS)) {
      try {
        return await command();
      } catch (error) {
        const { message } = error as Error;
        const limit = isOutOfMemory(message) ? OUT_OF_MEMORY_LIMIT_MS : REFUSAL_LIMIT_MS;
        const hasLasted = performance.now() - (firstFailure ??= performance.now()) >= limit;
        if (hasLasted || isDenied(message) || redis.status === 'end') {
          throw explain('Trouble with', error);
        }
      }
    }
  }
}
