import { getSystemErrorMap } from 'node:util';

/** The command line is wrong. The message is printed with a pointer to the help; the status is 2. */
export class UsageError extends Error {}

/** The run cannot go on, through no fault of the program. The message is printed; the status is 1. */
export class RunError extends Error {}

/** A system error's cause in words, such as "no such file or directory", or any other's message. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

export function cannotWrite(path: string, cause: unknown): RunError {
  return new RunError(`Cannot write ${path}: ${causeOf(cause)}.`);
}
