// What the asynchronous functions read: an input, a stream of chunks, or a fetch Response.

import type { Bytes } from '../native/encoding';
import { ChunkChecker } from './chunks';
import { isInput, typeNameOf, type Input } from './input';

/** A web ReadableStream. */
export interface ChunkStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Input }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** The Response of any implementation of fetch. */
export interface FetchResponse {
  readonly url: string;
  readonly headers: { get(name: string): string | null };
  readonly body: ChunkStream | AsyncIterable<Input> | null;
  readonly bodyUsed: boolean;
}

/** A Node stream is an AsyncIterable. */
export type Source = Input | AsyncIterable<Input> | ChunkStream | FetchResponse;

interface Reader {
  read(): Promise<{ done?: boolean; value?: Input }>;
  /** Tells the source that no more is wanted. It must work while a read is waiting. */
  cancel(reason: unknown): unknown;
  release?(): void;
}

function hasMethod(value: unknown, name: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null | undefined)?.[name] === 'function';
}

export function isResponse(source: unknown): source is FetchResponse {
  const isObject = typeof source === 'object' && source !== null;
  return isObject && 'bodyUsed' in source && hasMethod((source as FetchResponse).headers, 'get');
}

function readerOf(stream: unknown, caller: string): Reader {
  if (hasMethod(stream, 'getReader')) {
    const reader = (stream as ChunkStream).getReader();
    return {
      read: () => reader.read(),
      cancel: (reason) => reader.cancel(reason),
      release: () => reader.releaseLock(),
    };
  }
  if (!hasMethod(stream, Symbol.asyncIterator)) {
    throw new TypeError(
      `${caller} needs a string, bytes, a stream or a Response, but got ${typeNameOf(stream)}.`,
    );
  }
  if ((stream as { readableEnded?: boolean }).readableEnded === true) {
    throw new TypeError(`${caller} was given a stream that has been read already.`);
  }
  const iterator = (stream as AsyncIterable<Input>)[Symbol.asyncIterator]();
  return {
    read: () => iterator.next(),
    cancel() {
      // A Node stream's `iterator.return()` waits for a pending read, so the stream is destroyed.
      if (hasMethod(stream, 'destroy')) (stream as { destroy(): void }).destroy();
      return iterator.return?.();
    },
  };
}

/** Bytes are copied as they come, since a source may fill one buffer again and again. */
async function collect(reader: Reader, chunks: ChunkChecker, signal?: AbortSignal): Promise<Input> {
  const strings: string[] = [];
  let bytes: Bytes = new Uint8Array(0);
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    signal?.throwIfAborted();
    const chunk = chunks.check(next.value as Input);
    if (typeof chunk === 'string') {
      strings.push(chunk);
      continue;
    }
    if (length + chunk.length > bytes.length) {
      const earlier = bytes.subarray(0, length);
      bytes = Buffer.allocUnsafeSlow(2 * length + chunk.length);
      bytes.set(earlier);
    }
    bytes.set(chunk, length);
    length += chunk.length;
  }
  return chunks.areStrings ? strings.join('') : bytes.subarray(0, length);
}

/** Reads all of a source. If that fails or is aborted, the source is cancelled. */
export async function readSource(
  source: Source,
  caller: string,
  maxInputSize: number,
  signal?: AbortSignal,
): Promise<Input> {
  if (isResponse(source) && source.bodyUsed) {
    throw new TypeError(`${caller} was given a Response whose body has been read already.`);
  }
  const body = isResponse(source) ? (source.body ?? new Uint8Array(0)) : source;
  if (isInput(body)) return body;
  const reader = readerOf(body, caller);
  // The caller hears of the first error, and not of one that cancelling causes.
  const cancel = (reason: unknown): void =>
    void (async () => reader.cancel(reason))().catch(() => {});
  const onAbort = (): void => cancel(signal?.reason);
  signal?.addEventListener('abort', onAbort);
  try {
    signal?.throwIfAborted();
    return await collect(reader, new ChunkChecker(caller, maxInputSize), signal);
  } catch (error) {
    cancel(error);
    throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    reader.release?.();
  }
}
