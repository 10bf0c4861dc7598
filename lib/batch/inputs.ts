// From what a caller gives to what the threads take.

import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import type { BatchRun } from '../native/batch';
import { toBytes } from '../native/bytes';
import type { Bytes } from '../native/encoding';
import type { BatchInput, BatchInputs, MemoryInput } from './types';

/** A path that is never a glob: if `a[1].html` is missing, it must not match `a1.html`. */
export class ExactPath {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }
}

/** A file whose name is not Unicode, so that its `source` cannot open it. */
export class RawPath {
  readonly source: string;
  readonly units: readonly number[];

  constructor(source: string, units: readonly number[]) {
    this.source = source;
    this.units = units;
  }
}

/** Standard input, of which the start has been read. Only one run may open it. */
export class PipedInput {
  readonly start: Bytes;

  constructor(start: Bytes) {
    this.start = start;
  }
}

export type EngineInput = BatchInput | ExactPath | RawPath | PipedInput;
export type Inputs = Iterable<EngineInput> | AsyncIterable<EngineInput>;

function refuse(input: unknown): never {
  const kind = input === null ? 'null' : typeof input;
  throw new TypeError(
    'An input must be a path, a glob, a file: URL or { source, content } with a string or bytes ' +
      `as content, but is ${ArrayBuffer.isView(input) ? 'bare bytes' : `of the type ${kind}`}.`,
  );
}

export function toIterable(inputs: BatchInputs | Inputs): Inputs {
  if (typeof inputs === 'string') return [inputs];
  if (typeof inputs !== 'object' || inputs === null || ArrayBuffer.isView(inputs)) refuse(inputs);
  return Symbol.asyncIterator in inputs || Symbol.iterator in inputs ? inputs : [inputs];
}

function contentOf(input: MemoryInput): Bytes {
  const { content } = input;
  if (typeof content === 'string') return Buffer.from(content);
  if (!types.isUint8Array(content) && !types.isArrayBuffer(content)) refuse(input);
  return toBytes(content, 'A batch');
}

/** Tells whether there is room for more. */
export function give(run: BatchRun, input: EngineInput): boolean {
  if (typeof input === 'string') return run.givePath(input, false);
  if (input instanceof ExactPath) return run.givePath(input.path, true);
  if (input instanceof RawPath) return run.giveRawPath(input.source, input.units);
  if (input instanceof PipedInput) return run.givePiped('-', input.start);
  if (input instanceof URL) {
    return input.protocol === 'file:'
      ? run.givePath(fileURLToPath(input), true)
      : run.giveInvalid(input.href, 'Only a file: URL can be read. Nothing is fetched.');
  }
  if (typeof input?.source !== 'string') refuse(input);
  const { source, url, contentType, content } = input;
  // A Response that was made by hand has an empty URL.
  if (url && !URL.canParse(url)) {
    return run.giveInvalid(source, `Its url must be an absolute URL, but is '${url}'.`);
  }
  const href = url ? new URL(url).href : undefined;
  const isText = typeof content === 'string';
  return run.giveBytes(source, href, String(contentType ?? ''), isText, contentOf(input));
}
