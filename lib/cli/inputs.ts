// The inputs of a command that takes one document at a time.

import { resolve } from 'node:path';
import { isatty } from 'node:tty';
import { type CommandSettings, type DocumentReader, openDocuments } from '../native/command';
import { failureKindOf, reasonOf } from '../native/errors';
import { ceilingOf, LIMIT_NAMES } from '../native/limits';
import type { Status } from './command';
import { UsageError } from './errors';
import { printError, printNotice } from './terminal';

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

/** What is wrong with an input, in the terms of the command line. Any other error is thrown on. */
function explain(error: unknown, source: string): string {
  const { code, message } = error as NodeJS.ErrnoException;
  const fault = code === 'ERR_LIMIT_EXCEEDED' ? message : reasonOf(error, 'UnreadableInput');
  if (fault === undefined) throw error;
  const kind = failureKindOf(error);
  if (/^https?:\/\//.test(source) && kind === 'ERR_INVALID_INPUT') {
    return 'fleetdom does not fetch pages. Pipe one in: curl -sL URL | fleetdom ...';
  }
  if (source === STDIN && kind === 'EISDIR') return 'It was redirected from a directory.';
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
  return message
    .replace(/([Tt]he option) encoding/, '$1 --encoding')
    .replace('option recover (--recover)', 'option --recover');
}

/** Makes the status 1 at once, so that it holds if a closed pipe ends the run. */
export function markFailed(): Status {
  return (process.exitCode = 1);
}

/**
 * Hands over each document of the inputs, with a name for messages. One that fails is reported,
 * and the rest go on. `output` is passed over if a folder or a glob finds it.
 */
export async function forEachDocument(
  sources: readonly string[],
  settings: CommandSettings & { readonly output?: string },
  handle: (reader: DocumentReader, name: string) => Promise<void>,
): Promise<Status> {
  const output = settings.output && resolve(settings.output);
  let status: Status = 0;
  for (const given of sources) {
    if (given === STDIN && isatty(0))
      printNotice('Reading from the terminal. End the input with Ctrl-D.');
    const reader = openDocuments(settings, given, given === STDIN);
    for (let origin; (origin = reader.advance());) {
      const { source, url } = origin;
      if (output && source !== given && resolve(source) === output) continue;
      const name = url === undefined ? nameOf(source) : `${nameOf(source)} (${url})`;
      try {
        await handle(reader, name);
      } catch (error) {
        printError(`${name}: ${explain(error, source)}`);
        status = markFailed();
      }
    }
  }
  return status;
}
