// The XML parser of `src/xml`.

import { native as binding } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromNative, type ParseProblem } from './errors';
import { packLimits, type Limits, type PackedLimits } from './limits';
import type { AddedFragment, Diagnostics } from './diagnostics';
import { LogReader, type Descriptions } from './problems';
import type { Store } from './store';

export interface ParsedXML {
  /** Its first node is the document. Without one, the only problem is what ended the parse. */
  buffer?: ArrayBuffer;
  encoding: string;
  declaration: string;
  problems: ParseProblem[];
  /** A log for `reportXMLProblems`. */
  repairs?: ArrayBuffer;
  notes?: Diagnostics;
}

type XMLArguments = [
  hints: EncodingHints | undefined,
  input: string | Bytes,
  limits: PackedLimits,
  diagnosticFlags: number,
  recover: boolean,
];

/** The calls of `src/bindings/xml.rs`. */
interface XMLCalls {
  parseXml(...args: XMLArguments): ParsedXML;
  xmlRepairDescriptions(): Descriptions;
  parseXmlFragment(
    store: ArrayBuffer,
    owner: Store,
    context: number,
    markup: string | Bytes,
    encoding: string | undefined,
    limits: PackedLimits,
    inert: boolean,
    diagnosticFlags: number,
  ): AddedFragment | ParseProblem;
}

const calls = binding as unknown as XMLCalls;

export function parseXMLToBuffer(
  input: string | Bytes,
  limits: Limits,
  hints?: EncodingHints,
  diagnosticFlags = 0,
  recover = false,
): ParsedXML {
  try {
    return calls.parseXml(hints, input, packLimits(limits), diagnosticFlags, recover);
  } catch (error) {
    throw fromNative(error, limits);
  }
}

let descriptions: Descriptions | undefined;

export function repairDescriptions(): Descriptions {
  return (descriptions ??= calls.xmlRepairDescriptions());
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
    return calls.parseXmlFragment(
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
