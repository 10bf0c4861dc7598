// Runs one job on this machine's threads.

import { constants } from 'node:os';
import { createEngine, type Position } from '../engine';
import { parseLines } from '../records';
import type { InputError } from '../types';
import { addCounts, type Answer, decodeInput, type Job, NO_COUNTS } from './protocol';

const { EMFILE, ENFILE, ENOMEM, ESTALE } = constants.errno;
/** These tell of the machine, and another worker could read the file. Windows has other numbers. */
const MACHINE_ERRORS = process.platform === 'win32' ? [] : [EMFILE, ENFILE, ENOMEM, ESTALE];

export interface WorkOptions {
  readonly jobs?: number;
  readonly signal: AbortSignal;
  onProgress(): void;
}

export function refuse(code: string, message: string): Answer {
  return { ndjson: Buffer.alloc(0), counts: NO_COUNTS, refusal: { code, message } };
}

function throwMachineError(ndjson: Buffer): void {
  if (!ndjson.includes('"ERR_READ"')) return;
  for (const { source, error } of parseLines<{ source: string; error?: InputError }>(ndjson)) {
    if (error?.code !== 'ERR_READ') continue;
    if (MACHINE_ERRORS.some((number) => error.message.includes(`(os error ${number})`))) {
      throw new Error(`${source}: ${error.message}`);
    }
  }
}

/** Rejects if this worker cannot do the job, though another might. */
export async function work(job: Job, { jobs, signal, onProgress }: WorkOptions): Promise<Answer> {
  let engine;
  try {
    engine = createEngine(job.schema, { ...job.options, jobs }, job.rules);
  } catch (error) {
    return refuse('ERR_QUEUE', `A worker refuses the batch: ${(error as Error).message}`);
  }

  const lines: Buffer[] = [];
  let size = 0;
  let counts = NO_COUNTS;
  let rest: Position | undefined;
  try {
    for await (const block of engine.run(job.inputs.map(decodeInput), { from: job.from, signal })) {
      onProgress();
      if (block.errors > 0) throwMachineError(block.ndjson);
      lines.push(block.ndjson);
      size += block.ndjson.length;
      counts = addCounts(counts, block);
      if (size >= job.budget && block.position.input < job.inputs.length) {
        rest = block.position;
        break;
      }
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_INPUTS_CHANGED') return refuse(code, message);
    throw error;
  }
  return { ndjson: Buffer.concat(lines), counts, rest };
}
