// The sliding window of a batch's unfinished jobs, in input order, and the handling of their
// faults. Only an input that kills workers gets an error record. Any other fault is retried, or
// ends the run so that it can be resumed.

import { setTimeout as sleep } from 'node:timers/promises';
import { isDenied, isOutOfMemory, QueueError } from './errors';
import type { JobProducer, Outcome, PostedJob } from './producer';
import { type Part, splitPart } from './parts';
import { type Answer, encodeJob, type Job, NO_COUNTS, type SentInput } from './protocol';

const MIN_SIZE = 16;
const JOBS_PER_WORKER = 4;
const COUNT_INTERVAL_MS = 2000;
/** After Redis has been full, one more job may be in it for each so many answers. */
const ANSWERS_PER_GROWTH = 8;

const FIRST_BUDGET = 8 << 20;
/**
 * A job's budget is the bytes of records after which it ends early. A job that continues an archive
 * must reread it up to that point, so the budget doubles each time, up to this.
 */
const MAX_BUDGET = 64 << 20;

/** How long Redis may be silent, or refuse commands, before the batch gives up. */
const OUTAGE_LIMIT_MS = 15_000;
const RETRY_DELAY_MS = 250;
const MAX_ATTEMPTS = 5;

const EMPTY_PAGE: SentInput = { source: '', isText: true, content: Buffer.alloc(0) };

interface Slot {
  readonly part: Part;
  readonly budget: number;
  /** It is one input of a job that killed workers. */
  readonly isSuspect?: boolean;
  /**
   * The error record for an input that also killed workers when it ran alone. Before it is used, an
   * empty page is run in the input's place, to show that the workers do not die of every job.
   */
  readonly errorRecord?: Answer;
  isUrgent?: boolean;
  failures?: number;
  posted?: PostedJob;
}

export interface Finished {
  readonly part: Part;
  readonly answer: Answer;
  /** What is left of the part, if its job ended early. */
  readonly left?: Part;
}

export interface WindowHooks {
  /** Called when the batch finds itself waiting with no worker. */
  onNoWorkers?(): void;
}

function errorRecordOf({ items, finished }: Part, reason: string): Answer {
  const { source, size } = items[finished];
  const message = `No worker could finish this input: ${reason}.`;
  const record = { source, error: { code: 'ERR_WORKER_FAILED', message } };
  return {
    ndjson: Buffer.from(`${JSON.stringify(record)}\n`),
    counts: { ...NO_COUNTS, inputs: 1, documents: 1, records: 1, errors: 1, bytesRead: size },
  };
}

export class JobWindow {
  readonly #producer: JobProducer;
  readonly #common: Omit<Job, 'inputs' | 'from' | 'budget'>;
  readonly #hooks: WindowHooks;
  readonly #slots: Slot[] = [];
  #workers: number | undefined;
  #countedAt = performance.now();
  /** How many jobs Redis is thought to have the memory for. */
  #capacity = Infinity;
  #outageStart: number | undefined;

  constructor(
    producer: JobProducer,
    common: Omit<Job, 'inputs' | 'from' | 'budget'>,
    hooks: WindowHooks,
  ) {
    this.#producer = producer;
    this.#common = common;
    this.#hooks = hooks;
  }

  get isEmpty(): boolean {
    return this.#slots.length === 0;
  }

  get hasRoom(): boolean {
    return this.#slots.length < this.#size;
  }

  get #size(): number {
    const wanted = Math.max(MIN_SIZE, JOBS_PER_WORKER * (this.#workers ?? 0));
    return Math.min(wanted, Math.floor(this.#capacity));
  }

  add(part: Part): void {
    this.#slots.push({ part, budget: FIRST_BUDGET });
  }

  /** Posts what is not in Redis yet, and waits a moment for the first job. It must not be empty. */
  async advance(): Promise<Finished | undefined> {
    const startedAt = performance.now();
    let outcome: Outcome;
    try {
      await this.#countWorkers();
      for (const slot of this.#slots.slice(0, this.#size)) slot.posted ??= await this.#post(slot);
      outcome = await this.#producer.collect(this.#slots[0].posted!);
    } catch (error) {
      await this.#backOff(error as Error, startedAt);
      return undefined;
    }
    this.#outageStart = undefined;
    if (outcome.kind === 'answered') return this.#finish(outcome.answer);
    if (outcome.kind === 'fatal') this.#isolate(outcome.reason);
    else if (outcome.kind !== 'pending') await this.#retry(outcome);
    return undefined;
  }

  async #countWorkers(): Promise<void> {
    if (performance.now() - this.#countedAt < COUNT_INTERVAL_MS) return;
    const before = this.#workers;
    this.#workers = await this.#producer.countWorkers();
    this.#countedAt = performance.now();
    if (this.#workers === 0 && before !== 0) this.#hooks.onNoWorkers?.();
  }

  #post({ part, budget, errorRecord, isUrgent = false }: Slot): Promise<PostedJob> {
    const work = errorRecord
      ? { inputs: [EMPTY_PAGE] }
      : { inputs: part.items.map(({ sent }) => sent), from: part.from };
    return this.#producer.post(encodeJob({ ...this.#common, ...work, budget }), isUrgent);
  }

  #finish(given: Answer): Finished {
    const { refusal } = given;
    if (refusal) throw Object.assign(new Error(refusal.message), { code: refusal.code });
    const { part, budget, errorRecord: answer = given } = this.#slots.shift()!;
    this.#capacity += 1 / ANSWERS_PER_GROWTH;
    if (!answer.rest) return { part, answer };
    const left = { ...part, from: answer.rest, finished: part.finished + answer.counts.inputs };
    this.#slots.unshift({ part: left, budget: Math.min(2 * budget, MAX_BUDGET), isUrgent: true });
    return { part, answer, left };
  }

  /** Takes the next step in finding out whether one input is what kills workers. */
  #isolate(reason: string): void {
    const { part, budget, isSuspect, errorRecord } = this.#slots.shift()!;
    if (errorRecord) {
      throw new QueueError('Workers die of every job, even of one that has only an empty page.');
    }
    const next = isSuspect
      ? [{ part, errorRecord: errorRecordOf(part, reason) }]
      : splitPart(part).map((one) => ({ part: one, isSuspect: true }));
    this.#slots.unshift(...next.map((slot, index) => ({ ...slot, budget, isUrgent: index === 0 })));
  }

  async #retry(outcome: Outcome & { kind: 'lost' | 'failed' }): Promise<void> {
    const [slot] = this.#slots;
    const isFull = outcome.kind === 'lost' ? outcome.isEvicting : isOutOfMemory(outcome.reason);
    slot.posted = undefined;
    slot.isUrgent = true;
    if (isFull && (await this.#makeRoom())) return;
    if (outcome.kind === 'lost')
      await Promise.all(this.#slots.map((later) => this.#checkLost(later)));
    slot.failures = (slot.failures ?? 0) + 1;
    if (slot.failures < MAX_ATTEMPTS) return;
    if (outcome.kind === 'failed') {
      throw new QueueError(`A job failed ${MAX_ATTEMPTS} times on the workers. ${outcome.reason}`);
    }
    const cause = isFull
      ? 'It evicts keys. Give it more memory, and the maxmemory-policy noeviction.'
      : 'Something removes its keys.';
    throw this.#producer.explain(new Error(`it has lost a job ${MAX_ATTEMPTS} times. ${cause}`));
  }

  /** A restart loses many jobs at once. Found only in turn, they would also run one at a time. */
  async #checkLost(slot: Slot): Promise<void> {
    if (!slot.posted || !(await this.#producer.hasLost(slot.posted))) return;
    void this.#producer.withdraw(slot.posted);
    slot.posted = undefined;
  }

  /**
   * Later jobs and their answers can fill Redis while the first still needs memory, so half of them
   * are taken back. Tells whether there were any.
   */
  async #makeRoom(): Promise<boolean> {
    const inUse = this.#slots.findLastIndex(({ posted }) => posted) + 1;
    this.#capacity = Math.max(inUse >> 1, 1);
    const later = this.#slots.slice(this.#capacity);
    await Promise.all(later.map(({ posted }) => posted && this.#producer.withdraw(posted)));
    for (const slot of later) slot.posted = undefined;
    return inUse > 1;
  }

  /** Waits before the next try, or throws if Redis has been of no use for too long. */
  async #backOff(error: Error, startedAt: number): Promise<void> {
    if (isOutOfMemory(error.message) && (await this.#makeRoom())) return;
    // One failure is never enough: a command also times out if this process blocks its event loop.
    const hasLasted = performance.now() - (this.#outageStart ?? Infinity) >= OUTAGE_LIMIT_MS;
    if (hasLasted || isDenied(error.message)) throw this.#producer.explain(error);
    this.#outageStart ??= startedAt;
    this.#producer.recoverFrom(error);
    await sleep(RETRY_DELAY_MS);
  }
}
