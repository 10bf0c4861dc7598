import { statSync } from 'node:fs';
import { CURRENT_RULES, type Rules } from '../../batch/rules';
import { UsageError } from '../errors';
import { outputTo } from '../output';
import { writeResults } from '../stdout';
import { type ResumePoint, START } from './checkpoint';

/** Where the records go. */
export interface Output {
  /** Where the run starts. */
  readonly start: ResumePoint;
  /** The version of the input rules that the run began with. */
  readonly rules: Rules;
  /** Whether `--resume` can go on from what has been written. */
  readonly canResume: boolean;
  /** `point` is where the run stands once these bytes are written. */
  write(bytes: Buffer, point?: ResumePoint): Promise<void> | void;
  /** Says that everything has been written. */
  finish(): void;
  close(): Promise<void> | void;
}

export const STDOUT: Output = {
  start: START,
  rules: CURRENT_RULES,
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

export function openSpecialFile(path: string): Output {
  const file = outputTo(path, []);
  file.start();
  return { ...STDOUT, write: (bytes) => file.write(bytes), close: () => file.end() };
}
