// Parses on libuv's threads. The input is copied before a call returns.

import { native } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromNative } from './errors';
import type { ParsedHTML, ParserSettings } from './html';
import { packLimits, type Limits, type PackedLimits } from './limits';
import type { ParsedXML } from './xml';

export interface Cancellation {
  cancel(): void;
}

export type Job = [
  hints: EncodingHints | undefined,
  input: string | Bytes,
  cancellation: Cancellation | undefined,
];

/** The calls of `src/bindings/tasks.rs`. */
interface TaskCalls {
  Cancellation: new () => Cancellation;
  parseHtmlTask(
    ...args: [...Job, scripting: boolean, limits: PackedLimits, diagnosticFlags: number]
  ): Promise<ParsedHTML>;
  parseXmlTask(
    ...args: [...Job, limits: PackedLimits, diagnosticFlags: number, recover: boolean]
  ): Promise<ParsedXML>;
}

const calls = native as unknown as TaskCalls;

export function createCancellation(): Cancellation {
  return new calls.Cancellation();
}

export async function parseHTMLTask(
  job: Job,
  settings: ParserSettings,
  diagnosticFlags: number,
): Promise<ParsedHTML> {
  try {
    return await calls.parseHtmlTask(
      ...job,
      settings.scripting,
      packLimits(settings),
      diagnosticFlags,
    );
  } catch (error) {
    throw fromNative(error, settings);
  }
}

export async function parseXMLTask(
  job: Job,
  limits: Limits,
  diagnosticFlags: number,
  recover: boolean,
): Promise<ParsedXML> {
  try {
    return await calls.parseXmlTask(...job, packLimits(limits), diagnosticFlags, recover);
  } catch (error) {
    throw fromNative(error, limits);
  }
}
