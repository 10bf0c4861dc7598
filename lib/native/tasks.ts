// Parses on libuv's threads. The input is copied before a call returns.

import { native } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromWrite } from './errors';
import type { ParsedHTML, ParserSettings } from './html';
import type { ParsedXML, XMLLimits } from './xml';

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
    ...args: [...Job, scripting: boolean, maxDepth: number, wanted: number]
  ): Promise<ParsedHTML>;
  parseXmlTask(
    ...args: [...Job, maxDepth: number, maxExpansion: number, wanted: number]
  ): Promise<ParsedXML>;
}

const calls = native as unknown as TaskCalls;

export function createCancellation(): Cancellation {
  return new calls.Cancellation();
}

export async function parseHTMLTask(
  job: Job,
  settings: ParserSettings,
  wanted: number,
): Promise<ParsedHTML> {
  try {
    return await calls.parseHtmlTask(...job, settings.scripting, settings.maxDepth, wanted);
  } catch (error) {
    throw fromWrite(error, settings);
  }
}

export async function parseXMLTask(
  job: Job,
  limits: XMLLimits,
  wanted: number,
): Promise<ParsedXML> {
  const { maxDepth, maxEntityExpansion } = limits;
  try {
    return await calls.parseXmlTask(...job, maxDepth, maxEntityExpansion, wanted);
  } catch (error) {
    throw fromWrite(error, limits);
  }
}
