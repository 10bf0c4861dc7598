// The parser of `src/xml/xmldom.rs`, and the trees that it makes.

import { native } from './binding';
import type { XmldomElement } from './generated/binding';
import { FIRST_NODE } from './generated/layout';
import { DEFAULT_LIMITS, packLimits } from './limits';
import { StoreReader } from './store-reader';

/** A store that never changes. So its ids are in tree order, and a subtree is a range of them. */
export class ParsedElement extends StoreReader {
  /** How much of the markup the element takes. */
  readonly length: number;
  /** Pairs of a line and a column, which count from the start of the markup. */
  readonly nodePositions: Uint32Array;
  readonly attributePositions: Uint32Array;

  constructor(parsed: XmldomElement) {
    super(parsed.buffer);
    this.length = parsed.length;
    this.nodePositions = new Uint32Array(parsed.nodePositions);
    this.attributePositions = new Uint32Array(parsed.attributePositions);
  }

  get root(): number {
    return this.firstChild(FIRST_NODE);
  }

  /** The number of an element's first attribute among all of the tree. */
  firstAttributeNumber(id: number): number {
    return this.dataStart(id);
  }

  /** One more than the highest id in a node's subtree. */
  subtreeEnd(id: number): number {
    const next = this.nextSibling(id);
    if (next !== 0) return next;
    let last = id;
    while (this.firstChild(last) !== 0) last = this.lastChild(last);
    return last + 1;
  }
}

/** Parses the element that the markup starts with. `null` unless it is plainly well-formed. */
export function parseElement(
  markup: string,
  namespaces: readonly (readonly [prefix: string, namespace: string])[],
  hasHTMLEntities: boolean,
  locates: boolean,
): ParsedElement | null {
  if (markup.length > DEFAULT_LIMITS.maxInputSize) return null;
  const limits = packLimits(DEFAULT_LIMITS);
  const bindings = namespaces.flat();
  const parsed = native.parseXmldomElement(markup, bindings, hasHTMLEntities, locates, limits);
  return parsed ? new ParsedElement(parsed) : null;
}

/** HTML's named characters, by their names without `&` and `;`. */
export function htmlEntities(): Record<string, string> {
  const parts = native.htmlEntities().split('\0');
  const entities: Record<string, string> = Object.create(null);
  for (let at = 0; at + 1 < parts.length; at += 2) entities[parts[at]] = parts[at + 1];
  return entities;
}
