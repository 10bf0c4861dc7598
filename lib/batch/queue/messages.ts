// The messages in a job's answer list: a worker says that it starts, and later sends its answer.

import { type Answer, chunksOf, frame, unframe } from './protocol';

interface Head extends Partial<Omit<Answer, 'ndjson'>> {
  /** The worker that starts. Such a message has nothing else. */
  readonly startedBy?: string;
  /** A job can run twice, and its two answers can end at different places. */
  readonly attempt?: string;
  /** Of the chunk. The last one also has the answer's `counts`. */
  readonly index?: number;
}

export function startMessage(workerId: string): Buffer {
  return frame({ startedBy: workerId } satisfies Head);
}

export function* answerMessages(attempt: string, answer: Answer): Generator<Buffer, void> {
  const { ndjson, ...summary } = answer;
  const chunks = chunksOf(ndjson);
  for (const [index, chunk] of chunks.entries()) {
    const isLast = index === chunks.length - 1;
    yield frame({ attempt, index, ...(isLast && summary) } satisfies Head, chunk);
  }
}

/** Puts one job's messages together. A broken connection can double a message, or lose one. */
export class AnswerAssembler {
  /** The workers that have started on the job. */
  readonly workers: Set<string> = new Set();
  readonly #attempts = new Map<string | undefined, Buffer[]>();

  /** Gives the answer once one attempt's chunks have all come. */
  receive(message: Buffer): Answer | undefined {
    const [{ startedBy, attempt, index = 0, counts, rest, refusal }, chunk] =
      unframe<Head>(message);
    if (startedBy !== undefined) {
      this.workers.add(startedBy);
      return undefined;
    }
    const chunks = this.#attempts.get(attempt) ?? [];
    this.#attempts.set(attempt, chunks);
    if (index !== chunks.length) return undefined;
    chunks.push(chunk);
    return counts && { ndjson: Buffer.concat(chunks), counts, rest, refusal };
  }
}
