// The XML parser of `src/xml`.

import { native as binding } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromNative, type ParseProblem } from './errors';
import { packLimits, type Limits, type PackedLimits } from './limits';
import type { AddedFragment, Notes } from './notes';
import type { Store } from './store';

export interface ParsedXML {
  /** Its first node is the document. Without one, the only problem is what ended the parse. */
  buffer?: ArrayBuffer;
  encoding: string;
  declaration: string;
  problems: ParseProblem[];
  notes?: Notes;
}

type XMLArguments = [
  hints: EncodingHints | undefined,
  input: string | Bytes,
  limits: PackedLimits,
  wanted: number,
];

/** The calls of `src/bindings/xml.rs`. */
interface XMLCalls {
  parseXml(...args: XMLArguments): ParsedXML;
  parseXmlFragment(
    store: ArrayBuffer,
    owner: Store,
    context: number,
    markup: string | Bytes,
    encoding: string | undefined,
    limits: PackedLimits,
    inert: boolean,
    wanted: number,
  ): AddedFragment | ParseProblem;
}

const calls = binding as unknown as XMLCalls;

export function parseXMLToBuffer(
  input: string | Bytes,
  limits: Limits,
  hints?: EncodingHints,
  wanted = 0,
): ParsedXML {
  try {
    return calls.parseXml(hints, input, packLimits(limits), wanted);
  } catch (error) {
    throw fromNative(error, limits);
  }
}

/** Adds a fragment parsed for a context element of the store, or tells what is malformed. */
export function addXMLFragment(
  store: Store,
  context: number,
  markup: string | Bytes,
  encoding: string | undefined,
  limits: Limits,
  inert: boolean,
  wanted: number,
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
      wanted,
    );
  } catch (error) {
    throw fromNative(error, limits);
  }
}
