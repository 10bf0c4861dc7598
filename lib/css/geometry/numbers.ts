// Where a point, a rectangle or a matrix keeps its numbers. SVG keeps them in attributes.

import type { Interface } from '../../webidl/interface';

export type Numbers = readonly number[];

export interface Backing {
  read(): Numbers;
  write(numbers: Numbers): void;
}

export const BACKING: unique symbol = Symbol('numbers');

export interface Backed {
  /** @internal */
  [BACKING]: Backing;
}

export class OwnNumbers implements Backing {
  private numbers: Numbers;

  constructor(numbers: Numbers) {
    this.numbers = numbers;
  }

  read(): Numbers {
    return this.numbers;
  }

  write(numbers: Numbers): void {
    this.numbers = numbers;
  }
}

export function backingOf(object: Backed): Backing {
  return object[BACKING];
}

export function setBacking<T extends Backed>(object: T, backing: Backing): T {
  object[BACKING] = backing;
  return object;
}

export function createBacked<T extends Backed>({ prototype }: Interface<T>, backing: Backing): T {
  return setBacking(Object.create(prototype) as T, backing);
}

/** Gives a read-only interface a getter for each number, and its subclass a setter too. */
export function defineNumbers(
  readOnly: Interface,
  writable: Interface,
  indices: [name: string, index: number][],
  change = (numbers: Numbers, index: number, value: number): Numbers => numbers.with(index, value),
): void {
  for (const [name, index] of indices) {
    function get(this: Backed): number {
      return this[BACKING].read()[index];
    }
    function set(this: Backed, value: number): void {
      const number = +value;
      this[BACKING].write(change(this[BACKING].read(), index, number));
    }
    Object.defineProperty(readOnly.prototype, name, { get, configurable: true });
    Object.defineProperty(writable.prototype, name, { get, set, configurable: true });
  }
}

export function inOrder(names: string): [name: string, index: number][] {
  return names.split(' ').map((name, index) => [name, index]);
}

/** What the default `toJSON` gives. */
export function pick(object: object, names: string): unknown {
  return Object.fromEntries(names.split(' ').map((name) => [name, Reflect.get(object, name)]));
}
