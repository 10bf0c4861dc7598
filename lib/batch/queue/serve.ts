import { setTimeout as sleep } from 'node:timers/promises';
import type * as BullMQ from 'bullmq';
import { createEngine } from '../engine';
import type { Endpoint } from './endpoint';
import { isDenied, QueueError } from './errors';
import { beat, keepBeating, MAX_STALLED_INTERVAL_MS } from './heartbeats';
import { type Counts, PROTOCOL, type Ticket } from './protocol';
import { connect, type Connection, untilCutOff } from './redis';
import { TakenJob } from './taken-job';
import { refuse, work } from './work';

const DEFAULT_STALL_TIMEOUT_MS = 15_000;
/**
 * If a job finishes no document for this many stall timeouts, as on a hung disk, it is put back in
 * the queue for another worker to try too.
 */
const STALL_TIMEOUTS_WITHOUT_PROGRESS = 4;
const FIRST_BEAT_TIMEOUT_MS = 2000;
const WATCH_INTERVAL_MS = 1000;
const RETRY_DELAY_MS = 500;
/** What BullMQ says of a job that is no longer this worker's. Its answer counts all the same. */
const JOB_MOVED_ON =
  /could not renew lock|Missing (?:lock|key) for job|Lock mismatch|is not in the active state/;

export interface Service {
  readonly endpoint: Endpoint;
  readonly jobs?: number;
  readonly stallTimeout?: number;
  /** Called before each job with the working directory of its batch. */
  onJob?(folder: string): void;
  onDone?(counts: Counts): void;
  onError?(error: Error): void;
  onWarning(message: string): void;
}

async function processJob(
  queued: BullMQ.Job<Ticket>,
  connection: Connection,
  { endpoint, jobs, stallTimeout = DEFAULT_STALL_TIMEOUT_MS, onJob, onDone }: Service,
): Promise<void> {
  const { protocol, chunks } = queued.data;
  // Redis has evicted the ticket. The batch finds the job gone, and posts it again.
  if (protocol === undefined) return;
  const taken = new TakenJob(connection, endpoint.name, queued.id!);
  if (protocol !== PROTOCOL) {
    const message = 'A worker on this queue runs another version of fleetdom.';
    return taken.refuse(refuse('ERR_QUEUE', message));
  }
  const job = await taken.start(chunks);
  if (!job) return;

  const unwanted = new AbortController();
  let progressAt = performance.now();
  let isShared = false;
  const watch = async (): Promise<void> => {
    if (connection.redis.status === 'end') return unwanted.abort();
    if (connection.redis.status !== 'ready') return;
    if (!(await taken.isWanted())) return unwanted.abort();
    const idle = performance.now() - progressAt;
    if (isShared || idle < STALL_TIMEOUTS_WITHOUT_PROGRESS * stallTimeout) return;
    // This worker goes on, in case the job is only long. The first answer counts.
    isShared = true;
    await queued.moveToWait(queued.token);
  };
  // Trouble with Redis is reported by the heartbeat.
  const timer = setInterval(() => watch().catch(() => {}), WATCH_INTERVAL_MS);
  try {
    onJob?.(job.folder);
    const onProgress = (): number => (progressAt = performance.now());
    const answer = await work(job, { jobs, signal: unwanted.signal, onProgress });
    clearInterval(timer);
    if (await taken.answer(answer)) onDone?.(answer.counts);
  } catch (error) {
    if (unwanted.signal.aborted) return;
    // Otherwise a broken worker would take and fail jobs faster than the sound ones can do them.
    if (!(error instanceof QueueError)) await sleep(RETRY_DELAY_MS);
    throw error;
  } finally {
    clearInterval(timer);
  }
}

function createWorker(connection: Connection, service: Service): BullMQ.Worker<Ticket, void> {
  const { stallTimeout = DEFAULT_STALL_TIMEOUT_MS } = service;
  class Worker extends connection.bullmq.Worker<Ticket, void> {
    /** BullMQ asks again at once if Redis refuses to hand out a job, as a full one does. */
    protected override async moveToActive(token: string, name?: string) {
      try {
        return await super.moveToActive(token, name);
      } catch (error) {
        await sleep(RETRY_DELAY_MS);
        throw error;
      }
    }
  }
  // One job at a time, on all threads: a job that kills the process takes no other with it.
  return new Worker(service.endpoint.name, (job) => processJob(job, connection, service), {
    connection: connection.redis,
    // `connect` has checked the version, and BullMQ's own check never recovers if INFO is refused.
    skipVersionCheck: true,
    lockDuration: stallTimeout,
    stalledInterval: Math.min(Math.ceil(stallTimeout / 2), MAX_STALLED_INTERVAL_MS),
    maxStalledCount: 1,
    runRetryDelay: RETRY_DELAY_MS,
  });
}

/** Takes jobs until `close`, which lets the current one finish. */
export async function serve(service: Service): Promise<{ close(): Promise<void> }> {
  const { endpoint, jobs, onError, onWarning } = service;
  // A wrong number of threads is refused now, and not in every job.
  createEngine({ title: 'title' }, { jobs });
  const connection = await connect(endpoint, { onWarning });
  const { redis, explain } = connection;
  let closing: Promise<void> | undefined;
  const report = (error: Error): void => {
    if (!closing && !JOB_MOVED_ON.test(error.message)) onError?.(explain('Trouble with', error));
  };

  // The first heartbeat shows whether this user may do a worker's writes. Other trouble may pass.
  const timeout = sleep(FIRST_BEAT_TIMEOUT_MS, undefined, { ref: false });
  await Promise.race([beat(connection, endpoint.name), timeout]).catch((error) => {
    if (!isDenied(error.message)) return;
    redis.disconnect();
    throw explain('Cannot use', error);
  });
  const worker = createWorker(connection, service)
    .on('error', report)
    .on('failed', (_, error) => onError?.(error));
  const stopBeating = keepBeating(connection, endpoint.name, report);

  const close = async (): Promise<void> => {
    // Without Redis a job cannot be handed in, and BullMQ would wait for it to come back.
    const cutOff = untilCutOff(redis);
    const isConnected = redis.status === 'ready';
    const isFinished = await Promise.race([worker.close(!isConnected).then(() => true), cutOff]);
    const signedOff = stopBeating();
    if (isConnected && isFinished) await Promise.race([signedOff, cutOff]);
    redis.disconnect();
    // BullMQ's own second connection, if the close above is still waiting on it.
    worker
      .getBackend()
      .close(true)
      .catch(() => {});
  };
  return { close: () => (closing ??= close()) };
}
