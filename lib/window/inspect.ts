// What `console.log` shows. Left to itself it would print a node's whole store.

import type { InspectOptionsStylized, inspect } from 'node:util';
import { attrValue } from '../dom/algorithms/attributes';
import { DOMTokenList } from '../dom/dom-token-list';
import { HTMLCollection } from '../dom/html-collection';
import { NamedNodeMap } from '../dom/named-node-map';
import { Node } from '../dom/node';
import { isAttr, isNode } from '../dom/node-checks';
import { NodeList } from '../dom/node-list';
import type { NodeStore } from '../dom/node-store';
import { ATTR, ID, STORE } from '../dom/slots';
import { Event } from '../dom/events/event';
import { DOMStringMap } from '../html/dom-string-map';
import * as Kind from '../native/generated/kinds';
import { AbstractRange } from '../dom/ranges/abstract-range';
import { Selection } from '../dom/ranges/selection';
import { NodeIterator } from '../dom/traversal/node-iterator';
import { TreeWalker } from '../dom/traversal/tree-walker';
import type { Interface } from '../webidl/interface';
import { Window } from './window';

const CUSTOM = Symbol.for('nodejs.util.inspect.custom');
const MAX_TEXT = 60;
const MAX_ATTRIBUTES = 6;

/** A page must not be able to send a terminal escape sequences, or to reorder its lines. */
function printable(text: string): string {
  const short = text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text;
  return JSON.stringify(short)
    .slice(1, -1)
    .replace(
      /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

function quoted(text: string): string {
  return `"${printable(text)}"`;
}

function describeElement(store: NodeStore, id: number): string {
  const name = printable(store.nameOf(id).qualified);
  const count = store.attributeCount(id);
  let tag = name;
  for (let at = 0; at < Math.min(count, MAX_ATTRIBUTES); at++)
    tag += ` ${printable(store.attributeName(id, at).qualified)}=${quoted(store.attributeValue(id, at))}`;
  if (count > MAX_ATTRIBUTES) tag += ' …';
  const child = store.firstChild(store.templateContents(id) || id);
  if (child === 0) return `<${tag}>`;
  const isSoleText = store.isText(child) && store.nextSibling(child) === 0;
  return `<${tag}>${isSoleText ? printable(store.data(child)) : '…'}</${name}>`;
}

function describeNode(node: Node): string {
  if (isAttr(node)) return `${printable(node[ATTR].name.qualified)}=${quoted(attrValue(node))}`;
  const [store, id] = [node[STORE], node[ID]];
  switch (store.kind(id)) {
    case Kind.ELEMENT:
      return describeElement(store, id);
    case Kind.DOCUMENT:
      return `#document ${quoted(store.state.url)}`;
    case Kind.DOCTYPE:
      return `<!DOCTYPE ${printable(store.nameOf(id).qualified)}>`;
    case Kind.FRAGMENT:
      return store.shadowOptions(id) === 0 ? '#document-fragment' : '#shadow-root';
    case Kind.COMMENT:
      return `<!--${printable(store.data(id))}-->`;
    case Kind.INSTRUCTION:
      return `<?${printable(store.nameOf(id).qualified)} ${printable(store.data(id))}?>`;
    default:
      return `${node.nodeName} ${quoted(store.data(id))}`;
  }
}

type Describe<T> = (
  value: T,
  show: (inner: unknown) => string,
  options: InspectOptionsStylized,
) => string;

function defineInspection<T extends object>(
  { prototype }: Interface<T>,
  describe: Describe<T>,
): void {
  function value(
    this: T,
    depth: number | null,
    options: InspectOptionsStylized,
    show: typeof inspect,
  ): string {
    const name = nameOf(this);
    if (depth !== null && depth < 0 && !isNode(this)) return `[${name}]`;
    try {
      return describe(this, (inner) => show(inner, { ...options, depth }), options);
    } catch {
      // An object that only inherits from the prototype has nothing to describe.
      return `${name} {}`;
    }
  }
  Object.defineProperty(prototype, CUSTOM, { value, writable: true, configurable: true });
}

/** Stands for a text that is to be printed as it is. */
function verbatim(text: string): object {
  return { [CUSTOM]: () => text };
}

function safe(value: unknown): unknown {
  return typeof value === 'string' ? verbatim(quoted(value)) : value;
}

function nameOf(value: object): string {
  return (value as Record<symbol, string>)[Symbol.toStringTag];
}

const describeList: Describe<ArrayLike<unknown>> = (list, show, { maxArrayLength }) => {
  const { length } = list;
  const items = Array.from({ length: Math.min(length, maxArrayLength ?? length) }, (_, index) =>
    safe(list[index]),
  );
  items.length = length;
  return `${nameOf(list)}(${length}) ${show(items)}`;
};

/** Without `keys`, shows the object's own properties. */
function describeMembers(keys?: string): Describe<object> {
  return (object, show) => {
    const members = (keys?.split(' ') ?? Object.keys(object)).map((key) => [
      printable(key),
      safe(Reflect.get(object, key)),
    ]);
    return `${nameOf(object)} ${show(Object.fromEntries(members))}`;
  };
}

defineInspection(Node, (node, _show, { stylize }) => stylize(describeNode(node), 'special'));
for (const list of [NodeList, HTMLCollection, NamedNodeMap, DOMTokenList])
  defineInspection<ArrayLike<unknown>>(list, describeList);
defineInspection(DOMStringMap, describeMembers());
defineInspection(Event, describeMembers('type target bubbles cancelable defaultPrevented'));
defineInspection(
  AbstractRange,
  describeMembers('startContainer startOffset endContainer endOffset'),
);
defineInspection(Selection, describeMembers('anchorNode anchorOffset focusNode focusOffset'));
defineInspection(NodeIterator, describeMembers('root referenceNode'));
defineInspection(TreeWalker, describeMembers('root currentNode'));
defineInspection(Window, describeMembers('document'));
