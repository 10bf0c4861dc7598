import { attrAt, positionOfAttr } from '../algorithms/attributes';
import type { Attr } from '../attr';
import type { Element } from '../element';
import type { Node } from '../node';
import { documentStateOf, isAttr, kindOf, notOfType } from '../node-checks';
import { NodeStore } from '../node-store';
import { ATTR, ID, STORE } from '../slots';
import { wrap } from '../wrappers';
import * as Kind from '../../native/generated/kinds';
import { emptyBuffer, FIRST_NODE } from '../../native/store';
import { evaluateXPath, type XPathQuery } from '../../native/xpath';
import { toUnsignedLong } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { createResult, type ResultValue, type XPathResult } from './xpath-result';

export function toResultType(type: unknown): number {
  return toUnsignedLong(type) & 0xffff;
}

/** Checks the `result` argument of `evaluate`. As in browsers, it is never reused. */
export function checkOldResult(result: unknown): void {
  if (result !== null && Object(result) !== result) throw notOfType('XPathResult', 'evaluate');
}

function evaluateInTree(
  query: XPathQuery,
  node: Node,
  position: number,
  type: number,
): ResultValue {
  const store = node[STORE];
  const context = {
    store,
    id: node[ID],
    position,
    isHTML: store.state.isHTML,
    isLoneAttribute: false,
    maxStepsPerNode: store.state.settings.maxStepsPerNode,
  };
  return evaluateXPath(query, context, type, (id, found) =>
    found < 0 ? wrap(store, id) : attrAt(wrap<Element>(store, id), found)!,
  );
}

/** An Attr with no element is in no store, so it is put in a temporary one for Rust to read. */
function evaluateOnLoneAttr(query: XPathQuery, attr: Attr, type: number): ResultValue {
  const { name, value } = attr[ATTR];
  const store = new NodeStore(emptyBuffer(Kind.ELEMENT), documentStateOf(attr));
  const nameId = store.internQualified(name.namespace, name.qualified, name.prefix !== null);
  store.writeAttribute(FIRST_NODE, 0, nameId, value);
  const context = {
    store,
    id: FIRST_NODE,
    position: 0,
    isHTML: false,
    isLoneAttribute: true,
    maxStepsPerNode: store.state.settings.maxStepsPerNode,
  };
  return evaluateXPath(query, context, type, () => attr);
}

export function evaluate(query: XPathQuery, node: Node, type: number): XPathResult {
  if (isAttr(node)) {
    const { element, document } = node[ATTR];
    const value =
      element === null
        ? evaluateOnLoneAttr(query, node, type)
        : evaluateInTree(query, element, positionOfAttr(node, element), type);
    return createResult(value, type, element ?? document);
  }
  const kind = kindOf(node);
  if (kind === Kind.DOCTYPE || kind === Kind.FRAGMENT)
    throw domException('NotSupportedError', 'A doctype or a fragment cannot be the context node.');
  return createResult(evaluateInTree(query, node, -1, type), type, node);
}
