import { type ListedInput, listInputs, type ListOptions } from '../engine';
import { type EngineInput, ExactPath, type Inputs } from '../inputs';
import { FIRST_RULES } from '../rules';
import type { MemoryInput } from '../types';
import { encodeDocument, type SentInput } from './protocol';

/** One file or document, ready to be put in a job. */
export interface Item {
  readonly source: string;
  readonly size: number;
  readonly sent: SentInput;
}

const isPath = (input: unknown): boolean =>
  typeof input === 'string' ||
  input instanceof ExactPath ||
  (input instanceof URL && input.protocol === 'file:');

function encodeFile({ source, rawPath, error }: ListedInput, { rules }: ListOptions): SentInput {
  if (error?.code === 'ERR_NO_MATCH') return { unmatched: source };
  // By the first rules a queue gave ENOENT for such a file, and a resumed run must do the same.
  return rawPath && rules !== FIRST_RULES ? { source, rawPath } : source;
}

async function* eachInput(inputs: Inputs): AsyncGenerator<EngineInput, void> {
  yield* inputs;
}

/** Expands inputs as a run on one machine does, and yields some at a time. */
export async function* listItems(
  inputs: Inputs,
  options: ListOptions,
): AsyncGenerator<Item[], void> {
  const remaining = eachInput(inputs);
  try {
    let next = await remaining.next();
    const takeWhile = async function* (wantsPaths: boolean): AsyncGenerator<EngineInput, void> {
      for (; !next.done && isPath(next.value) === wantsPaths; next = await remaining.next()) {
        yield next.value;
      }
    };
    while (!next.done) {
      if (isPath(next.value)) {
        for await (const files of listInputs(takeWhile(true), options)) {
          yield files.map((file) => ({
            source: file.source,
            size: file.size,
            sent: encodeFile(file, options),
          }));
        }
      }
      for await (const document of takeWhile(false)) {
        for await (const listed of listInputs([document], options)) {
          yield listed.map((item) => ({
            ...item,
            sent: encodeDocument(document as URL | MemoryInput),
          }));
        }
      }
    }
  } finally {
    // Not awaited: it would wait for a source that is in the middle of a read.
    remaining.return().catch(() => {});
  }
}
