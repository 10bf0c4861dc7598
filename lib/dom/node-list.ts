import { requireArguments, toUnsignedLong } from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import { defineArrayIteration, defineInterface } from '../webidl/interface';
import { createPlatformObject, SOURCE } from '../webidl/platform-object';
import type { NodeSource } from './lists/live-list';
import type { Node } from './node';

export interface NodeList {
  [index: number]: Node;
  forEach(callback: (value: Node, key: number, parent: NodeList) => void, thisArg?: unknown): void;
  entries(): ArrayIterator<[number, Node]>;
  keys(): ArrayIterator<number>;
  values(): ArrayIterator<Node>;
  [Symbol.iterator](): ArrayIterator<Node>;
}

export interface NodeListOf<T extends Node> extends NodeList {
  [index: number]: T;
  item(index: number): T;
  forEach(
    callback: (value: T, key: number, parent: NodeListOf<T>) => void,
    thisArg?: unknown,
  ): void;
  entries(): ArrayIterator<[number, T]>;
  values(): ArrayIterator<T>;
  [Symbol.iterator](): ArrayIterator<T>;
}

export class NodeList {
  /** @internal */
  declare [SOURCE]: NodeSource;

  constructor() {
    illegalConstructor();
  }

  get length(): number {
    return this[SOURCE].length;
  }

  item(index: number): Node | null {
    requireArguments(arguments.length, 1, 'item');
    return this[SOURCE].item(toUnsignedLong(index));
  }
}

defineInterface(NodeList);
defineArrayIteration(NodeList, true);

export function createLiveNodeList<T extends Node>(source: NodeSource<T>): NodeListOf<T> {
  return createPlatformObject(NodeList.prototype, source) as NodeListOf<T>;
}

class FixedSource implements NodeSource {
  readonly length: number;
  private readonly nodes: Node[];

  constructor(nodes: Node[]) {
    this.length = nodes.length;
    this.nodes = nodes;
  }

  item(index: number): Node | null {
    return this.nodes[index] ?? null;
  }
}

/** Its indices are plain properties, which are many times quicker than a proxy's. */
export function createStaticNodeList<T extends Node>(nodes: T[]): NodeListOf<T> {
  const list = Object.create(NodeList.prototype) as NodeListOf<T>;
  list[SOURCE] = new FixedSource(nodes);
  for (let index = 0; index < nodes.length; index++) list[index] = nodes[index];
  return list;
}
