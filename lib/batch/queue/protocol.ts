// What a batch and its workers send each other. BullMQ carries only a small ticket for each job.
// The job and its answer have keys of their own, and travel in chunks.

import type { Block, Position } from '../engine';
import { type EngineInput, ExactPath, RawPath } from '../inputs';
import type { Rules } from '../rules';
import type { BatchOptions, InputError, MemoryInput } from '../types';

/**
 * Workers refuse jobs of another version, rather than guess at them. So that a refusal arrives, every
 * version keeps `Ticket.protocol`, `answerKey`, and `refusal` in the first line of a message.
 */
export const PROTOCOL = 3;
/** Bounds what a killed batch leaves in Redis. A live one renews its keys. */
export const KEEP_SECONDS = 600;
/** Neither `proto-max-bulk-len` nor `client-query-buffer-limit` can be set below 1 MiB. */
const CHUNK_BYTES = 256 << 10;

/** The data of a BullMQ job. It is empty if Redis has evicted it. */
export interface Ticket {
  readonly protocol?: number;
  readonly chunks: number;
}

type SentDocument = Omit<MemoryInput, 'content'> & { isText: boolean; content: Buffer };
/** A string is an exact path. A folder or a glob is sent only if it gave no file. */
export type SentInput =
  | string
  | { unmatched: string }
  | { href: string }
  | { source: string; rawPath: readonly number[] }
  | SentDocument;

export interface Job {
  readonly schema: unknown;
  readonly options: BatchOptions;
  readonly rules: Rules;
  /** The batch's working directory. */
  readonly folder: string;
  readonly inputs: readonly SentInput[];
  readonly from?: Position;
  /** The job ends early once its records are this many bytes. */
  readonly budget: number;
}

export type Counts = Omit<Block, 'ndjson' | 'position'>;

export interface Answer {
  readonly ndjson: Buffer;
  readonly counts: Counts;
  /** Where the next job goes on, if this one ended early. */
  readonly rest?: Position;
  /** Why the whole batch cannot go on. */
  readonly refusal?: InputError;
}

export const NO_COUNTS: Counts = {
  inputs: 0,
  documents: 0,
  records: 0,
  errors: 0,
  skipped: 0,
  recovered: 0,
  bytesRead: 0,
};

export function addCounts(a: Counts, b: Counts): Counts {
  const names = Object.keys(NO_COUNTS) as (keyof Counts)[];
  return Object.fromEntries(names.map((name) => [name, a[name] + b[name]])) as Counts;
}

/** A hash of the job's chunks by their indexes. Without it, nobody waits for the answer. */
export function jobKey(name: string, jobId: string): string {
  return `fleetdom:${name}:job:${jobId}`;
}

/** A list of messages from the workers that have taken the job. */
export function answerKey(name: string, jobId: string): string {
  return `fleetdom:${name}:answer:${jobId}`;
}

/** A line of JSON, and then any bytes. */
export function frame(head: object, ...body: Buffer[]): Buffer {
  return Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), ...body]);
}

export function unframe<Head>(bytes: Buffer): [head: Head, body: Buffer] {
  const end = bytes.indexOf('\n');
  return [JSON.parse(bytes.toString('utf8', 0, end)), bytes.subarray(end + 1)];
}

/** There is always one, which may be empty. */
export function chunksOf(bytes: Buffer): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) || 1 }, (_, index) =>
    bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  );
}

const isDocument = (input: SentInput): input is SentDocument =>
  typeof input === 'object' && 'content' in input;

/** In the JSON, a document's content is only its length. The contents follow in order. */
export function encodeJob(job: Job): Buffer {
  const inputs = job.inputs.map((input) =>
    isDocument(input) ? { ...input, content: input.content.length } : input,
  );
  return frame({ ...job, inputs }, ...job.inputs.filter(isDocument).map(({ content }) => content));
}

export function decodeJob(bytes: Buffer): Job {
  const [job, contents] = unframe<Job>(bytes);
  let end = 0;
  for (const document of job.inputs.filter(isDocument)) {
    document.content = contents.subarray(end, (end += Number(document.content)));
  }
  return job;
}

/** Copies the bytes, since a caller may use its buffer again for the next input. */
export function encodeDocument(input: URL | MemoryInput): SentInput {
  if (input instanceof URL) return { href: input.href };
  const { source, url, contentType, content } = input;
  const isText = typeof content === 'string';
  const bytes = isText
    ? Buffer.from(content)
    : Buffer.from(ArrayBuffer.isView(content) ? content : new Uint8Array(content));
  return { source, url, contentType, isText, content: bytes };
}

export function decodeInput(input: SentInput): EngineInput {
  if (typeof input === 'string') return new ExactPath(input);
  if ('unmatched' in input) return input.unmatched;
  if ('href' in input) return new URL(input.href);
  if ('rawPath' in input) return new RawPath(input.source, input.rawPath);
  const { isText, content, ...label } = input;
  return { ...label, content: isText ? content.toString() : content };
}

/** JSON has no `Infinity`. The threads and the shard are not for a job to choose. */
export function encodeOptions(options: BatchOptions): BatchOptions {
  const limits = Object.entries(options.limits ?? {})
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, Math.min(value, Number.MAX_SAFE_INTEGER)]);
  return { ...options, jobs: undefined, shard: undefined, limits: Object.fromEntries(limits) };
}
