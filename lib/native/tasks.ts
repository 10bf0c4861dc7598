// Parses on libuv's threads. The input is copied before a call returns.

import { native } from './binding';
import type { Cancellation } from './generated/binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromNative } from './errors';
import type { ParsedHTML, ParserSettings } from './html';
import { packLimits, type Limits } from './limits';
import type { ParsedXML } from './xml';

export type Job = [
  hints: EncodingHints | undefined,
  input: string | Bytes,
  cancellation: Cancellation | undefined,
];

export function createCancellation(): Cancellation {
  return new native.Cancellation();
}

export async function parseHTMLTask(
  job: Job,
  settings: ParserSettings,
  diagnosticFlags: number,
): Promise<ParsedHTML> {
  try {
    return await native.parseHtmlTask(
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
    return await native.parseXmlTask(...job, packLimits(limits), diagnosticFlags, recover);
  } catch (error) {
    throw fromNative(error, limits);
  }
}
