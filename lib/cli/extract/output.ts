import { closeSync, openSync, statSync, writeFileSync } from 'node:fs';
import { causeOf, RunError, UsageError } from '../errors';
import { writeResults } from '../stdout';
import { type Mark, START } from './checkpoint';

/** Where the records go. */
export interface Output {
  /** Where the run starts. */
  readonly start: Mark;
  /** Whether `--resume` can go on from what has been written. */
  readonly canResume: boolean;
  /** `mark` is where the run stands once these bytes are written. */
  write(bytes: Buffer, mark?: Mark): Promise<void> | void;
  /** Says that everything has been written. */
  finish(): void;
  close(): Promise<void> | void;
}

export const STDOUT: Output = {
  start: START,
  canResume: false,
  write: (bytes) => (bytes.length > 0 ? writeResults(bytes) : undefined),
  finish() {},
  close() {},
};

/** A pipe or a device, beside which no state can be kept. */
export function isSpecialFile(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new UsageError(`--output needs a file, but ${path} is a folder.`);
  return stats !== undefined && !stats.isFile();
}

export function cannotWrite(path: string, cause: unknown): RunError {
  return new RunError(`Cannot write ${path}: ${causeOf(cause)}.`);
}

export function openSpecialFile(path: string): Output {
  const file = openSync(path, 'w');
  const write = (bytes: Buffer): void => {
    try {
      writeFileSync(file, bytes);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit();
      throw cannotWrite(path, error);
    }
  };
  return { ...STDOUT, write, close: () => closeSync(file) };
}
