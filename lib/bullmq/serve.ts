import { createEngine, type Position } from '../batch/engine';
import {
  addCounts,
  type Answer,
  answerKey,
  type Counts,
  decodeInput,
  encodeAnswer,
  type JobData,
  KEEP_SECONDS,
  NO_COUNTS,
  PROTOCOL,
} from './protocol';
import { connect, untilCutOff } from './redis';

const DEFAULT_STALL_TIMEOUT_MS = 15_000;

export interface Service {
  readonly url: string;
  readonly name: string;
  readonly jobs?: number;
  readonly stallTimeout?: number;
  /** Called before each job with the working directory of its batch. */
  onJob?(folder: string): void;
  onDone?(counts: Counts): void;
  onError?(error: Error): void;
}

const refuse = (code: string, message: string): Answer => ({
  ndjson: Buffer.alloc(0),
  counts: NO_COUNTS,
  refusal: { code, message },
});

async function work(job: JobData, { jobs, onJob }: Service): Promise<Answer> {
  if (job.protocol !== PROTOCOL) {
    return refuse('ERR_QUEUE', 'A worker on this queue runs another version of fleetdom.');
  }
  onJob?.(job.folder);
  let engine;
  try {
    engine = createEngine(job.schema, { ...job.options, jobs }, job.rules);
  } catch (error) {
    return refuse('ERR_QUEUE', `A worker refuses the batch: ${(error as Error).message}`);
  }

  const lines: Buffer[] = [];
  let size = 0;
  let counts = NO_COUNTS;
  let rest: Position | undefined;
  try {
    for await (const block of engine.run(job.inputs.map(decodeInput), { from: job.from })) {
      lines.push(block.ndjson);
      size += block.ndjson.length;
      counts = addCounts(counts, block);
      if (size >= job.budget && block.position.input < job.inputs.length) {
        rest = block.position;
        break;
      }
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_INPUTS_CHANGED') return refuse(code, message);
    throw error;
  }
  return { ndjson: Buffer.concat(lines), counts, rest };
}

/** Takes jobs until `close`, which lets the current one finish. */
export async function serve(service: Service): Promise<{ close(): Promise<void> }> {
  const { name, jobs, stallTimeout = DEFAULT_STALL_TIMEOUT_MS, onError } = service;
  // A wrong number of threads is refused now, and not in every job.
  createEngine({ title: 'title' }, { jobs });
  const { bullmq, redis, explain } = await connect(service.url);

  // One job at a time, on all threads: a job that kills the process takes no other with it.
  const worker = new bullmq.Worker<JobData, void>(
    name,
    async ({ id, data }) => {
      const answer = await work(data, service);
      const key = answerKey(name, id!);
      const replies = await redis
        .multi()
        .del(key)
        .rpush(key, encodeAnswer(answer))
        .expire(key, KEEP_SECONDS)
        .exec();
      for (const [error] of replies ?? []) if (error) throw error;
      service.onDone?.(answer.counts);
    },
    {
      connection: redis,
      lockDuration: stallTimeout,
      stalledInterval: Math.ceil(stallTimeout / 2),
      maxStalledCount: 1,
      runRetryDelay: 1000,
    },
  );
  let closing: Promise<void> | undefined;
  worker.on('error', (error) => closing ?? onError?.(explain('Trouble with', error)));

  const close = async (): Promise<void> => {
    // Without Redis a job cannot be handed in, and BullMQ would wait for it to come back.
    await Promise.race([worker.close(redis.status !== 'ready'), untilCutOff(redis)]);
    redis.disconnect();
    // BullMQ's own second connection, if the close above is still waiting on it.
    worker
      .getBackend()
      .close(true)
      .catch(() => {});
  };
  return { close: () => (closing ??= close()) };
}
