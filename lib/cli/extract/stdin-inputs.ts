// Standard input holds a list of names, or one document.

import type { BatchInput } from '../../batch/types';
import { RunError } from '../errors';
import { encodingOfSaved } from './saved-text';
import { spool } from './spool';

export const STDIN_KINDS = ['list', 'page'] as const;
export type StdinKind = (typeof STDIN_KINDS)[number];

const SNIFFED_BYTES = 4096;
/** Far more than any system allows. */
const MAX_NAME_LENGTH = 1 << 16;
const MAX_DOCUMENT_BYTES = 1 << 30;
const DOCUMENT_START = /^(?:\s*<|WARC\/\d+\.\d+\r?\n|\s*[^\0\n]*<[a-z!/?])/i;

const textOf = (head: Buffer): string => new TextDecoder(encodingOfSaved(head)).decode(head);

/** Undefined while the first line is too short to tell. */
function kindOf(head: Buffer): StdinKind | undefined {
  const text = textOf(head.subarray(0, SNIFFED_BYTES));
  if ((head[0] === 0x1f && head[1] === 0x8b) || DOCUMENT_START.test(text)) return 'page';
  return head.length >= SNIFFED_BYTES || /\S.*\r?[\0\n]/.test(text) ? 'list' : undefined;
}

/** The first separator decides: after a NUL, a line feed is a part of a name. */
async function* namesIn(chunks: AsyncIterable<Buffer>): AsyncGenerator<string, void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let separator: string | RegExp | undefined;
  let rest = '';
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOfSaved(chunk));
    rest += decoder.decode(chunk, { stream: true });
    separator ??= rest.includes('\0') ? '\0' : rest.includes('\n') ? /\r?\n/ : undefined;
    const names = separator ? rest.split(separator) : [rest];
    rest = names.pop()!;
    for (const name of names) if (name) yield name;
    if (rest.length > MAX_NAME_LENGTH) {
      throw new RunError('Standard input is no list of names. If it is a page, add --stdin page.');
    }
  }
  rest += decoder?.decode() ?? '';
  if (rest) yield rest;
}

async function documentIn(chunks: AsyncIterable<Buffer>): Promise<BatchInput> {
  const parts = [];
  let length = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    length += chunk.length;
    if (length > MAX_DOCUMENT_BYTES) {
      throw new RunError(
        'Standard input holds over 1 GiB. Save it, and give the name of the file.',
      );
    }
  }
  return { source: '-', content: Buffer.concat(parts) };
}

/** Gives a function that lists the inputs. Only with `isRepeated` may that be called twice. */
export async function readStdin(
  given: StdinKind | undefined,
  isRepeated: boolean,
): Promise<() => AsyncIterable<BatchInput> | BatchInput[]> {
  const stdin: AsyncIterableIterator<Buffer> = process.stdin[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (kindOf(head) === undefined) {
    const next = await stdin.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  const chunks = (async function* () {
    yield head;
    yield* stdin;
  })();

  if ((given ?? kindOf(head)) === 'page') {
    const document = await documentIn(chunks);
    return () => [document];
  }
  const replay = isRepeated ? spool(chunks) : () => chunks;
  return () => namesIn(replay());
}
