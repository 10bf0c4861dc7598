// What a batch and its workers send each other.

import type { Block, Position } from '../batch/engine';
import { type EngineInput, ExactPath } from '../batch/inputs';
import type { Rules } from '../batch/rules';
import type { BatchOptions, InputError, MemoryInput } from '../batch/types';

/** Workers refuse jobs of another version, rather than guess at them. */
export const PROTOCOL = 2;
const DEFAULT_NAME = 'fleetdom';
/** Bounds what a killed batch leaves in Redis. A live one asks again for what has expired. */
export const KEEP_SECONDS = 600;

type SentDocument = Omit<MemoryInput, 'content'> & ({ text: string } | { base64: string });
/** A string is an exact path. A folder or a glob is sent only if it gave no file. */
export type SentInput = string | { unmatched: string } | { href: string } | SentDocument;

export interface JobData {
  readonly protocol: number;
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

/** A job's return value would be copied into BullMQ's event stream, so answers have keys. */
export function answerKey(name: string, jobId: string): string {
  return `fleetdom:${name}:answer:${jobId}`;
}

export function encodeAnswer({ ndjson, ...head }: Answer): Buffer {
  return Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), ndjson]);
}

export function decodeAnswer(bytes: Buffer): Answer {
  const end = bytes.indexOf('\n');
  return { ...JSON.parse(bytes.toString('utf8', 0, end)), ndjson: bytes.subarray(end + 1) };
}

export function encodeDocument(input: URL | MemoryInput): SentInput {
  if (input instanceof URL) return { href: input.href };
  const { source, url, contentType, content } = input;
  if (typeof content === 'string') return { source, url, contentType, text: content };
  const bytes = ArrayBuffer.isView(content)
    ? Buffer.from(content.buffer, content.byteOffset, content.byteLength)
    : Buffer.from(content);
  return { source, url, contentType, base64: bytes.toString('base64') };
}

export function decodeInput(input: SentInput): EngineInput {
  if (typeof input === 'string') return new ExactPath(input);
  if ('unmatched' in input) return input.unmatched;
  if ('href' in input) return new URL(input.href);
  const { source, url, contentType } = input;
  const content = 'text' in input ? input.text : Buffer.from(input.base64, 'base64');
  return { source, url, contentType, content };
}

/** JSON has no `Infinity`. The threads and the shard are not for a job to choose. */
export function encodeOptions(options: BatchOptions): BatchOptions {
  const limits = Object.entries(options.limits ?? {})
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, Math.min(value, Number.MAX_SAFE_INTEGER)]);
  return { ...options, jobs: undefined, shard: undefined, limits: Object.fromEntries(limits) };
}

export function checkName(name: unknown = DEFAULT_NAME): string {
  if (typeof name === 'string' && /^[\w.-]+$/.test(name)) return name;
  throw new TypeError(
    "A queue's name may hold only letters, digits, dots, hyphens and underscores.",
  );
}
