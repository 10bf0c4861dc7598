import { serialize, type SerializerArguments } from '../serialize/serialize';
import type { Node } from './node';
import { ATTRIBUTE_VERSION } from './slots';
import { setDefaults } from './node-types';

export interface NodeList<T extends Node = Node> {
  get length(): number;
  set length(length: number);
  [Symbol.iterator](): IterableIterator<T>;
}

/** As in xmldom, the items are the list's own properties, so reading one calls nothing. */
export class NodeList<T extends Node = Node> {
  [index: number]: T;

  item(index: number): T | null {
    return index >= 0 && index < this.length ? this[index] : null;
  }

  filter(predicate: (node: T, index: number) => unknown): T[] {
    return Array.prototype.filter.call(this, predicate);
  }

  indexOf(node: T): number {
    return Array.prototype.indexOf.call(this, node);
  }

  toString(...options: SerializerArguments): string {
    return serialize(Array.from(this), options);
  }
}

setDefaults(NodeList, { length: 0, [Symbol.iterator]: Array.prototype.values });

/** The result of a search. As in xmldom, `length` and `item` bring it up to date, and an index does not. */
export class LiveNodeList<T extends Node = Node> extends NodeList<T> {
  readonly #root: Node;
  readonly #search: (root: Node) => T[];
  readonly #readsAttributes: boolean;
  #document: Node | null = null;
  #version = 0;
  #length = 0;

  /** @internal */
  constructor(root: Node, search: (root: Node) => T[], readsAttributes = false) {
    super();
    this.#root = root;
    this.#search = search;
    this.#readsAttributes = readsAttributes;
    this.#update();
  }

  override get length(): number {
    this.#update();
    return this.#length;
  }

  #update(): void {
    const document = this.#root.ownerDocument!;
    const version = document._inc + (this.#readsAttributes ? document[ATTRIBUTE_VERSION] : 0);
    if (version === this.#version && document === this.#document) return;
    const nodes = this.#search(this.#root);
    for (let index = 0; index < nodes.length; index++) this[index] = nodes[index];
    for (let index = this.#length - 1; index >= nodes.length; index--) delete this[index];
    this.#length = nodes.length;
    this.#version = version;
    this.#document = document;
  }
}

/** Puts an item before another, or at the end if that is `null`. */
export function insertItem<T>(list: Items<T>, item: T, before: T | null): void {
  let index = list.length++;
  if (before !== null) {
    do list[index] = list[index - 1];
    while (list[index--] !== before && index > 0);
  }
  list[index] = item;
}

export function removeItem<T>(list: Items<T>, item: T): void {
  const last = list.length - 1;
  let index = last;
  while (index >= 0 && list[index] !== item) index--;
  if (index < 0) return;
  for (; index < last; index++) list[index] = list[index + 1];
  delete list[last];
  list.length = last;
}

interface Items<T> {
  [index: number]: T;
  length: number;
}
