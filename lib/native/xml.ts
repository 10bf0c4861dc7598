// The XML parser of `src/xml`.

import { native } from './binding';
import type { ParsedXml as ParsedXML } from './generated/binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromNative, type ParseProblem } from './errors';
import { packLimits, type Limits } from './limits';
import type { AddedFragment } from './diagnostics';
import { LogReader, type Descriptions } from './problems';
import type { Store } from './store';

export type { ParsedXml as ParsedXML } from './generated/binding';

export function parseXMLToBuffer(
  input: string | Bytes,
  limits: Limits,
  hints?: EncodingHints,
  diagnosticFlags = 0,
  recover = false,
): ParsedXML {
  try {
    return native.parseXml(hints, input, packLimits(limits), diagnosticFlags, recover);
  } catch (error) {
    throw fromNative(error, limits);
  }
}

let descriptions: Descriptions | undefined;

export function repairDescriptions(): Descriptions {
  return (descriptions ??= native.xmlRepairDescriptions());
}

/** Calls `onError` with the problems and the repairs of a parse, in source order. */
export function reportXMLProblems(
  { problems, repairs }: Pick<ParsedXML, 'problems' | 'repairs'>,
  onError: (error: ParseProblem) => void,
): void {
  const log = repairs && new LogReader(new Uint8Array(repairs), repairDescriptions());
  let repair = log?.next();
  const reportRepairsBefore = (offset: number): void => {
    for (; repair && repair.startOffset < offset; repair = log?.next()) onError(repair);
  };
  for (const problem of problems) {
    reportRepairsBefore(problem.startOffset);
    onError({ ...problem });
  }
  reportRepairsBefore(Infinity);
}

/** Adds a fragment parsed for a context element of the store, or tells what is malformed. */
export function addXMLFragment(
  store: Store,
  context: number,
  markup: string | Bytes,
  encoding: string | undefined,
  limits: Limits,
  inert: boolean,
  diagnosticFlags: number,
): AddedFragment | ParseProblem {
  try {
    return native.parseXmlFragment(
      store.buffer,
      store,
      context,
      markup,
      encoding,
      packLimits(limits),
      inert,
      diagnosticFlags,
    );
  } catch (error) {
    throw fromNative(error, limits);
  }
}
