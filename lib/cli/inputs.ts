// The inputs of a command that takes one document at a time.

import { existsSync, fstatSync, readFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Bytes } from '../native/encoding';
import { faultOf } from '../native/errors';
import { ceilingOf, LIMIT_NAMES, type Limits } from '../native/limits';
import type { Status } from './command';
import { causeOf, UsageError } from './errors';
import { complain, tell } from './terminal';

export const STDIN = '-';

/** The inputs that were named, or else stdin. */
export function sourcesOf(named: readonly string[]): readonly string[] {
  if (named.indexOf(STDIN) !== named.lastIndexOf(STDIN)) {
    throw new UsageError('Stdin can be read only once, but - is given twice.');
  }
  if (named.length > 0) return named;
  // The command would seem to hang.
  if (isatty(0)) throw new UsageError('There is no input. Name a file, or pipe something in.');
  return [STDIN];
}

export function nameOf(source: string): string {
  return source === STDIN ? '<stdin>' : source;
}

/** Stops once it has too much, which the reader of the bytes then reports. */
async function readStdin(limit: number): Promise<Bytes> {
  // Node would present a folder as an empty stream, where reading it gives the error.
  if (fstatSync(0).isDirectory()) readFileSync(0);
  if (process.stdin.isTTY) tell('Reading from the terminal. End the input with Ctrl-D.');
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    if ((length += chunk.length) > limit) break;
  }
  return Buffer.concat(chunks) as Bytes;
}

/** What is wrong with an input, in the terms of the command line. Any other error is thrown on. */
function explain(error: unknown, source: string): string {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (source === STDIN && syscall === 'read') return `It cannot be read: ${causeOf(error)}.`;
  const fault = code === 'ERR_LIMIT_EXCEEDED' ? message : faultOf(error, 'input');
  if (fault === undefined) throw error;
  if (/^https?:\/\//.test(source) && !existsSync(source)) {
    return 'fleetdom does not fetch pages. Pipe one in: curl -sL URL | fleetdom ...';
  }
  if (fault === 'It is a folder.') return `${fault} Name its files, or give it to extract.`;
  return withLimitAdvice(inCommandTerms(fault));
}

/** Tells how to raise the limit that a message names, if it names one that can go higher. */
export function withLimitAdvice(message: string): string {
  const limit = LIMIT_NAMES.find((name) => new RegExp(`limit(s\\.| )${name}`).test(message));
  if (limit === undefined || message.includes(` is ${ceilingOf(limit)}`)) return message;
  return `${message.replace(/ Raise it .*/, '')} Raise it with --limit ${limit}=VALUE.`;
}

/** The parsers' messages name the library's option. */
export function inCommandTerms(message: string): string {
  return message.replace(/([Tt]he option) encoding/, '$1 --encoding');
}

/** Makes the status 1 at once, so that it holds if a closed pipe ends the run. */
export function markFailed(): Status {
  return (process.exitCode = 1);
}

/** Reports each input that fails, and goes on. `content` is given only for stdin. */
export async function forEachInput(
  sources: readonly string[],
  { maxInputSize }: Limits,
  handle: (source: string, content?: Bytes) => Promise<void>,
): Promise<Status> {
  let status: Status = 0;
  for (const source of sources) {
    try {
      await handle(source, source === STDIN ? await readStdin(maxInputSize) : undefined);
    } catch (error) {
      complain(`${nameOf(source)}: ${explain(error, source)}`);
      status = markFailed();
    }
  }
  return status;
}
