// Interfaces that have only `length`, `item` and indices, and whose objects never change.

import { requireArguments, toUnsignedLong } from './conversions';
import { defineArrayIteration, defineInterface, type Interface } from './interface';

const ITEMS = Symbol('items');

interface FixedList {
  [ITEMS]: readonly unknown[];
}

export function defineFixedList(target: Interface): void {
  const members = {
    get length() {
      return (this as unknown as FixedList)[ITEMS].length;
    },
    item(this: FixedList, index: number) {
      requireArguments(arguments.length, 1, 'item');
      return this[ITEMS][toUnsignedLong(index)] ?? null;
    },
  };
  Object.defineProperties(target.prototype, Object.getOwnPropertyDescriptors(members));
  defineInterface(target);
  defineArrayIteration(target, false);
}

export function createFixedList<T extends object>(
  { prototype }: Interface<T>,
  items: readonly unknown[],
): T {
  const list = Object.create(prototype, { [ITEMS]: { value: items } }) as T;
  items.forEach((value, index) =>
    Object.defineProperty(list, index, { value, enumerable: true, configurable: true }),
  );
  return list;
}
