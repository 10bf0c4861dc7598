// The XML parser of `src/xml`.

import { native as binding } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromWrite, type ParseProblem } from './errors';
import type { AddedFragment, Notes } from './notes';
import type { Store } from './store';

export interface XMLLimits {
  readonly maxDepth: number;
  readonly maxEntityExpansion: number;
}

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
  maxDepth: number,
  maxExpansion: number,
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
    maxDepth: number,
    inert: boolean,
    wanted: number,
  ): AddedFragment | ParseProblem;
}

const calls = binding as unknown as XMLCalls;

export function parseXMLToBuffer(
  input: string | Bytes,
  limits: XMLLimits,
  hints?: EncodingHints,
  wanted = 0,
): ParsedXML {
  try {
    const { maxDepth, maxEntityExpansion } = limits;
    return calls.parseXml(hints, input, maxDepth, maxEntityExpansion, wanted);
  } catch (error) {
    throw fromWrite(error, limits);
  }
}

/** Adds a fragment parsed for a context element of the store, or tells what is malformed. */
export function addXMLFragment(
  store: Store,
  context: number,
  markup: string | Bytes,
  encoding: string | undefined,
  { maxDepth }: XMLLimits,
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
      maxDepth,
      inert,
      wanted,
    );
  } catch (error) {
    throw fromWrite(error, { maxDepth });
  }
}
