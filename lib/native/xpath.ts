// The XPath engine of `src/xpath`.

import { native } from './binding';
import { fromExpression } from './errors';
import type { VersionedStore } from './versions';

export interface XPathQuery {
  readonly text: string;
  readonly maxDepth: number;
  /** One for each prefix that `compileXPath` lists, or `null` if there are none. */
  readonly namespaces: string[] | null;
}

export interface XPathContext {
  readonly store: VersionedStore;
  readonly id: number;
  /** The position of the attribute that is the context node, or -1. */
  readonly position: number;
  readonly isHTML: boolean;
  /** The attribute belongs to no element, and the node only holds it. */
  readonly isLoneAttribute: boolean;
  readonly maxStepsPerNode: number;
}

/** Reused, since making an ArrayBuffer costs more than most queries. It starts with a count. */
let sharedResults: Int32Array<ArrayBuffer> | undefined;

/** Checks an expression, and lists its distinct prefixes. */
export function compileXPath(text: string, maxDepth: number): string[] {
  try {
    return native.compileXpath(text, maxDepth);
  } catch (error) {
    throw fromExpression(error, 'xpath', text, maxDepth);
  }
}

/** `toNode` gets each node's id, and its position if it is an attribute, or else -1. */
export function evaluateXPath<T>(
  { text, maxDepth, namespaces }: XPathQuery,
  { store, id, position, isHTML, isLoneAttribute, maxStepsPerNode }: XPathContext,
  resultType: number,
  toNode: (id: number, position: number) => T,
): T[] | boolean | number | string {
  const { buffer } = (sharedResults ??= new Int32Array(8192));
  let value;
  try {
    value = native.evaluateXpath(
      store.buffer,
      id,
      position + 1,
      text,
      maxDepth,
      maxStepsPerNode,
      namespaces,
      resultType,
      isHTML,
      isLoneAttribute,
      buffer,
      store.serial,
      store.treeVersion,
      store.attributeVersion,
    );
  } catch (error) {
    throw fromExpression(error, 'xpath', text, maxDepth, maxStepsPerNode);
  }
  if (typeof value !== 'object') return value;
  const words = value === buffer ? sharedResults : new Int32Array(value);
  const nodes: T[] = [];
  for (let at = 1, end = words[0]; at < end; at += 2)
    nodes.push(toNode(words[at], words[at + 1] - 1));
  return nodes;
}
