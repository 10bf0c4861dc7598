import { queryAll, queryFirst } from '../native/queries';
import { elementFrom, elementUpTo } from '../native/walks';
import { requireArguments, soleString } from '../webidl/conversions';
import { ensurePreInsertValidity } from './algorithms/insert-validity';
import { move, convertNodesIntoNode, preInsert, replaceAll } from './algorithms/mutation';
import { selectorModeOf } from './algorithms/queries';
import type { Element } from './element';
import type {
  HTMLElementDeprecatedTagNameMap,
  HTMLElementTagNameMap,
  MathMLElementTagNameMap,
  SVGElementTagNameMap,
} from './forward-types';
import { createHTMLCollection, type HTMLCollection } from './html-collection';
import { CHILD_ELEMENTS } from './lists/filters';
import { getElementById } from './lists/id-index';
import { LiveList } from './lists/live-list';
import { Node } from './node';
import { firstChildOf, isDocument, toNode, toNodesOrStrings, toNullableNode } from './node-checks';
import { createStaticNodeList, type NodeListOf } from './node-list';
import { rareData } from './rare-data';
import { withReactions } from './reactions';
import { ID, STORE } from './slots';
import { wrap, wrapOrNull } from './wrappers';

export const PARENT_NODE_UNSCOPABLES: string[] = ['append', 'prepend', 'replaceChildren'];

/** `childElementCount` counts up to this many children itself, and beyond that uses `children`. */
const COUNTED_DIRECTLY = 32;

const LONE_ID = /^#[A-Za-z_][\w-]*$/;

function childrenOf(node: Node): HTMLCollection {
  return (rareData(node).children ??= createHTMLCollection(
    new LiveList<Element>(node, CHILD_ELEMENTS),
  ));
}

/** A mixin of Document, DocumentFragment and Element. */
export abstract class ParentNode extends Node {
  get children(): HTMLCollection {
    return childrenOf(this);
  }

  get firstElementChild(): Element | null {
    const store = this[STORE];
    return wrapOrNull(store, elementFrom(store, store.firstChild(this[ID])));
  }

  get lastElementChild(): Element | null {
    const store = this[STORE];
    return wrapOrNull(store, elementUpTo(store, store.lastChild(this[ID])));
  }

  get childElementCount(): number {
    const store = this[STORE];
    let count = 0;
    for (let id = store.firstChild(this[ID]), seen = 0; id !== 0; id = store.nextSibling(id)) {
      if (++seen > COUNTED_DIRECTLY) return childrenOf(this).length;
      if (store.isElement(id)) count++;
    }
    return count;
  }

  prepend(...nodes: (Node | string)[]): void {
    const items = toNodesOrStrings(nodes);
    withReactions(() => preInsert(convertNodesIntoNode(items, this), this, firstChildOf(this)));
  }

  append(...nodes: (Node | string)[]): void {
    const items = toNodesOrStrings(nodes);
    withReactions(() => preInsert(convertNodesIntoNode(items, this), this, null));
  }

  // https://dom.spec.whatwg.org/#dom-parentnode-replacechildren
  replaceChildren(...nodes: (Node | string)[]): void {
    const items = toNodesOrStrings(nodes);
    withReactions(() => {
      const node = convertNodesIntoNode(items, this);
      ensurePreInsertValidity(node, this, null, 'all');
      replaceAll(node, this);
    });
  }

  moveBefore(node: Node, child: Node | null): void {
    requireArguments(arguments.length, 2, 'moveBefore');
    move(toNode(node, 'moveBefore'), this, toNullableNode(child, 'moveBefore'));
  }

  querySelector<K extends keyof HTMLElementTagNameMap>(
    selectors: K,
  ): HTMLElementTagNameMap[K] | null;
  querySelector<K extends keyof SVGElementTagNameMap>(selectors: K): SVGElementTagNameMap[K] | null;
  querySelector<K extends keyof MathMLElementTagNameMap>(
    selectors: K,
  ): MathMLElementTagNameMap[K] | null;
  querySelector<K extends keyof HTMLElementDeprecatedTagNameMap>(
    selectors: K,
  ): HTMLElementDeprecatedTagNameMap[K] | null;
  querySelector<E extends Element = Element>(selectors: string): E | null;
  // https://dom.spec.whatwg.org/#dom-parentnode-queryselector
  querySelector<E extends Element = Element>(selectors: string): E | null {
    const text = soleString(arguments.length, selectors, 'querySelector');
    const store = this[STORE];
    if (isDocument(this) && !store.state.quirks && LONE_ID.test(text))
      return getElementById(this, text.slice(1)) as E | null;
    return wrapOrNull<E>(store, queryFirst(store, this[ID], text, selectorModeOf(this)));
  }

  querySelectorAll<K extends keyof HTMLElementTagNameMap>(
    selectors: K,
  ): NodeListOf<HTMLElementTagNameMap[K]>;
  querySelectorAll<K extends keyof SVGElementTagNameMap>(
    selectors: K,
  ): NodeListOf<SVGElementTagNameMap[K]>;
  querySelectorAll<K extends keyof MathMLElementTagNameMap>(
    selectors: K,
  ): NodeListOf<MathMLElementTagNameMap[K]>;
  querySelectorAll<K extends keyof HTMLElementDeprecatedTagNameMap>(
    selectors: K,
  ): NodeListOf<HTMLElementDeprecatedTagNameMap[K]>;
  querySelectorAll<E extends Element = Element>(selectors: string): NodeListOf<E>;
  // https://dom.spec.whatwg.org/#dom-parentnode-queryselectorall
  querySelectorAll<E extends Element = Element>(selectors: string): NodeListOf<E> {
    const text = soleString(arguments.length, selectors, 'querySelectorAll');
    const store = this[STORE];
    return createStaticNodeList(
      queryAll(store, this[ID], text, selectorModeOf(this)).map((id) => wrap<E>(store, id)),
    );
  }
}
