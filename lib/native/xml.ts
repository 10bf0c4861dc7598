// The XML parser of `src/xml`.

import { native as binding } from './binding';
import { fromWrite, type ParseProblem } from './errors';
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
}

/** The calls of `src/bindings/xml.rs`. */
interface XMLCalls {
  parseXml(
    text: string,
    maxDepth: number,
    maxExpansion: number,
    skipsUndeclared: boolean,
  ): ParsedXML;
  parseXmlBytes(
    buffer: ArrayBuffer,
    start: number,
    length: number,
    label: string,
    maxDepth: number,
    maxExpansion: number,
    skipsUndeclared: boolean,
  ): ParsedXML;
  parseXmlFragment(
    store: ArrayBuffer,
    owner: Store,
    context: number,
    markup: string,
    maxDepth: number,
    inert: boolean,
  ): number | ParseProblem;
  isEncodingLabel(label: string): boolean;
}

const calls = binding as unknown as XMLCalls;

export function isEncodingLabel(label: string): boolean {
  return calls.isEncodingLabel(label);
}

/** `label` is the encoding of bytes, where something outside them tells it. */
export function parseXMLToBuffer(
  input: string | Uint8Array<ArrayBuffer>,
  limits: XMLLimits,
  label = '',
  skipsUndeclared = false,
): ParsedXML {
  const { maxDepth, maxEntityExpansion } = limits;
  try {
    if (typeof input === 'string') {
      return calls.parseXml(input, maxDepth, maxEntityExpansion, skipsUndeclared);
    }
    const { buffer, byteOffset, length } = input;
    return calls.parseXmlBytes(
      buffer,
      byteOffset,
      length,
      label,
      maxDepth,
      maxEntityExpansion,
      skipsUndeclared,
    );
  } catch (error) {
    throw fromWrite(error, { maxDepth, maxEntityExpansion });
  }
}

/** Adds a fragment parsed for a context element of the store, or tells what is malformed. */
export function addXMLFragment(
  store: Store,
  context: number,
  markup: string,
  { maxDepth }: XMLLimits,
  inert: boolean,
): number | ParseProblem {
  try {
    return calls.parseXmlFragment(store.buffer, store, context, markup, maxDepth, inert);
  } catch (error) {
    throw fromWrite(error, { maxDepth });
  }
}
