// The items of a list that reflects an attribute.

import type { Element } from '../../dom/element';
import { domException } from '../../webidl/exceptions';
import type { PropertySource } from '../../webidl/platform-object';
import { readOnly, ReflectedValue, refuseChange, type ValueBacking } from './backing';

/** What tells one kind of list from another. */
export interface ItemKind<T> {
  parse(text: string): T[] | null;
  serialize(value: T): string;
  separator: string;
  /** What a program gets for an item. */
  create(backing: ValueBacking<T>): unknown;
  /** Checks what a program gave. Returns its value, and moves an object that is in no attribute. */
  adopt(given: unknown, item: Item<T>): T;
}

/** An item keeps its value when it leaves its list, as all do when the attribute is set anew. */
export class Item<T> implements ValueBacking<T> {
  value!: T;
  /** The objects that stand for it in `baseVal` and in `animVal`. */
  object?: unknown;
  readOnlyObject?: unknown;
  text?: string;
  /** The array that it was put in, which is its list's until the attribute is parsed again. */
  siblings: Item<T>[] | null;
  private readonly list: ValueBacking<Item<T>[]>;

  constructor(list: ValueBacking<Item<T>[]>, siblings: Item<T>[] | null) {
    this.list = list;
    this.siblings = siblings;
  }

  get attribute(): ValueBacking<T>['attribute'] {
    return this.list.read() === this.siblings ? this.list.attribute : undefined;
  }

  read(): T {
    return this.value;
  }

  write(value: T): void {
    this.value = value;
    this.text = undefined;
    if (this.attribute) this.list.write(this.siblings!);
  }
}

export function reflectList<T>(
  element: Element,
  name: string,
  kind: ItemKind<T>,
): ValueBacking<Item<T>[]> {
  function parse(text: string): Item<T>[] {
    const items: Item<T>[] = [];
    for (const value of kind.parse(text) ?? [])
      items.push(Object.assign(new Item(list, items), { value }));
    return items;
  }
  const serialize = (items: Item<T>[]): string =>
    items.map((item) => (item.text ??= kind.serialize(item.value))).join(kind.separator);
  const list: ValueBacking<Item<T>[]> = new ReflectedValue(element, name, { parse, serialize }, '');
  return list;
}

// https://svgwg.org/svg2-draft/types.html#ListInterfaces
export class ListSource<T> implements PropertySource {
  readonly list: ValueBacking<Item<T>[]>;
  readonly kind: ItemKind<T>;

  constructor(list: ValueBacking<Item<T>[]>, kind: ItemKind<T>) {
    this.list = list;
    this.kind = kind;
  }

  get length(): number {
    return this.list.read().length;
  }

  item(index: number): unknown {
    const item = this.list.read()[index];
    if (item === undefined) return null;
    if (this.list.isReadOnly) return (item.readOnlyObject ??= this.kind.create(readOnly(item)));
    return (item.object ??= this.kind.create(item));
  }

  checkIndex(index: number): number {
    if (index < this.length) return index;
    throw domException('IndexSizeError', `The list has no item at ${index}.`);
  }

  checkWritable(): void {
    if (this.list.isReadOnly) refuseChange();
  }

  /** As an array's `splice`, with at most one new item, which it returns. */
  splice(start: number, count: number, ...given: [] | [unknown]): unknown {
    this.checkWritable();
    const added = given.map((one) => {
      const item = new Item(this.list, null);
      item.value = this.kind.adopt(one, item);
      return item;
    });
    const items = this.list.read();
    const at = Math.min(start, items.length);
    for (const item of items.splice(at, count, ...added)) item.siblings = null;
    for (const item of added) item.siblings = items;
    this.list.write(items);
    return added.length > 0 ? this.item(at) : undefined;
  }
}
