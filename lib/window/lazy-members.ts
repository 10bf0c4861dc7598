// Members that each window has as its own properties, and that are made when first read. So a
// window costs little, and the code behind a member loads only for a program that uses it.

import { expose } from './interfaces';
import type { Window } from './window';

type Maker = (window: Window) => unknown;

const makers = new Map<string, Maker>();

/** A function must work with no receiver, as in `const { getComputedStyle } = window`. */
export function addWindowMembers(members: Record<string, Maker>): void {
  for (const name in members) makers.set(name, members[name]);
}

/** `names` are separated by white space, and `load` gives the part that exports them. */
export function addWindowInterfaces(names: string, load: () => object): void {
  for (const name of names.split(/\s+/)) makers.set(name, () => Reflect.get(load(), name));
}

export function defineLazyMembers(window: Window): void {
  for (const [name, make] of makers) {
    Object.defineProperty(window, name, {
      get() {
        const value = make(window);
        expose(window, name, value);
        return value;
      },
      set: (value: unknown) => expose(window, name, value),
      configurable: true,
    });
  }
}
