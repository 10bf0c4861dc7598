// Members that each window has as its own properties, and that are made when first read. So a
// window costs little, and the code behind a member loads only for a program that uses it.

import { expose } from './interfaces';
import type { Window } from './window';

type Maker = (window: Window) => unknown;

const makers = new Map<string, Maker>();
const unsplit: [names: string, load: () => object][] = [];
/** All windows share these descriptors. */
const interfaces = new Map<string, PropertyDescriptor>();

/** A function must work with no receiver, as in `const { getComputedStyle } = window`. */
export function addWindowMembers(members: Record<string, Maker>): void {
  for (const name in members) makers.set(name, members[name]);
}

/** `names` are separated by white space, and `load` gives the part that exports them. */
export function addWindowInterfaces(names: string, load: () => object): void {
  unsplit.push([names, load]);
}

/** With the attributes that WebIDL gives a method, or an attribute that a program has replaced. */
export function defineMember(window: object, name: string, value: unknown): void {
  const descriptor = { value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(window, name, descriptor);
}

function interfaceDescriptor(name: string, load: () => object): PropertyDescriptor {
  return {
    get: () => Reflect.get(load(), name),
    set(this: object, value: unknown) {
      expose(this, name, value);
    },
    enumerable: false,
    configurable: true,
  };
}

/** The getter keeps its value, since a program may have copied it to another object. */
function defineLazyMember(window: Window, name: string, make: Maker): void {
  let value: unknown;
  const define = /^[A-Z]/.test(name) ? expose : defineMember;
  function get(): unknown {
    value ??= make(window);
    if (Object.getOwnPropertyDescriptor(window, name)?.get === get) define(window, name, value);
    return value;
  }
  function set(this: object, given: unknown): void {
    define(this, name, given);
  }
  const enumerable = define === defineMember;
  Object.defineProperty(window, name, { get, set, enumerable, configurable: true });
}

export function defineLazyMembers(window: Window): void {
  for (const [names, load] of unsplit.splice(0)) {
    for (const name of names.trim().split(/\s+/))
      interfaces.set(name, interfaceDescriptor(name, load));
  }
  interfaces.forEach((descriptor, name) => Object.defineProperty(window, name, descriptor));
  makers.forEach((make, name) => defineLazyMember(window, name, make));
}
