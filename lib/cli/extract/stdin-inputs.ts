// Standard input holds a list of names, or one document.

import { readSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type EngineInput, ExactPath, type Inputs, PipedInput } from '../../batch/inputs';
import { hasFormatSignature } from '../../native/command';
import type { Bytes } from '../../native/encoding';
import { causeOf, RunError } from '../errors';
import type { Plan } from './plan';
import { encodingOfSaved } from './saved-text';
import { spool } from './spool';

export const STDIN_KINDS = ['list', 'page'] as const;
export type StdinKind = (typeof STDIN_KINDS)[number];

const SNIFFED_BYTES = 4096;
/** Far more than any system allows. */
const MAX_NAME_LENGTH = 1 << 16;
const CHUNK_BYTES = 1 << 16;
/** The threads read the rest of a longer document, such as an archive, as they need it. */
const MAX_HELD_BYTES = 4 << 20;
/** The batch, Redis and a worker must each hold it whole. */
const MAX_QUEUED_BYTES = 256 << 20;
const DOCUMENT_START = /^(?:\s*<|\s*[^\0\n]*<[a-z!/?])/i;
/** HAR and MHTML start so, and show what they are only after their first line. */
const UNFINISHED_START =
  /^\s*(?:\{\s*(?:"[log]*"?\s*:?\s*)?|(?:[\w-]+: .*\r?\n(?:[ \t].*\r?\n)*)+.*)$/;

const textOf = (head: Buffer): string => new TextDecoder(encodingOfSaved(head)).decode(head);

/** Undefined while the first line is too short to tell. */
function kindOf(head: Buffer): StdinKind | undefined {
  const text = textOf(head.subarray(0, SNIFFED_BYTES));
  if (hasFormatSignature(head as Bytes) || DOCUMENT_START.test(text)) return 'page';
  if (head.length >= SNIFFED_BYTES) return 'list';
  return /\S.*\r?[\0\n]/.test(text) && !UNFINISHED_START.test(text) ? 'list' : undefined;
}

/** The first separator decides: after a NUL, a line feed is a part of a name. */
async function* namesIn(chunks: AsyncIterable<Buffer>): AsyncGenerator<ExactPath, void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let separator: string | RegExp | undefined;
  let rest = '';
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOfSaved(chunk));
    rest += decoder.decode(chunk, { stream: true });
    separator ??= rest.includes('\0') ? '\0' : rest.includes('\n') ? /\r?\n/ : undefined;
    const names = separator ? rest.split(separator) : [rest];
    rest = names.pop()!;
    for (const name of names) if (name) yield new ExactPath(name);
    if (rest.length > MAX_NAME_LENGTH) {
      throw new RunError('Stdin is no list of names. If it is a page, add --stdin page.');
    }
  }
  rest += decoder?.decode() ?? '';
  if (rest) yield new ExactPath(rest);
}

/** Empty at the end. `process.stdin` would read ahead, which the threads could not go on from. */
async function readChunk(): Promise<Buffer> {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    try {
      return Buffer.from(chunk.subarray(0, readSync(0, chunk)));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return Buffer.alloc(0);
      if (code !== 'EAGAIN') throw new RunError(`Cannot read stdin: ${causeOf(error)}.`);
      await sleep(1);
    }
  }
}

async function documentFrom(head: Buffer, isQueued: boolean): Promise<EngineInput> {
  const parts = [head];
  for (let { length } = head; length <= (isQueued ? MAX_QUEUED_BYTES : MAX_HELD_BYTES);) {
    const chunk = await readChunk();
    if (chunk.length === 0) return { source: '-', content: Buffer.concat(parts) };
    parts.push(chunk);
    length += chunk.length;
  }
  if (!isQueued) return new PipedInput(Buffer.concat(parts) as Bytes);
  throw new RunError('Stdin holds over 256 MiB, too much for a queue. Save it, and name the file.');
}

/** Gives a function that lists the inputs. Only with `isRepeated` may that be called twice. */
export async function readStdin(
  { stdin, queue }: Plan,
  isRepeated: boolean,
): Promise<() => Inputs> {
  let head = Buffer.alloc(0);
  let hasEnded = false;
  while (!hasEnded && kindOf(head) === undefined) {
    const chunk = await readChunk();
    hasEnded = chunk.length === 0;
    head = Buffer.concat([head, chunk]);
  }
  if ((stdin ?? kindOf(head)) === 'page') {
    const document = hasEnded
      ? { source: '-', content: head }
      : await documentFrom(head, queue !== undefined);
    return () => [document];
  }
  const chunks = (async function* () {
    yield head;
    if (!hasEnded) yield* process.stdin;
  })();
  const replay = isRepeated ? spool(chunks) : () => chunks;
  return () => namesIn(replay());
}
