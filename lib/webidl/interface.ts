// Gives a class the property attributes of a WebIDL interface.

import { illegalInvocation } from './exceptions';

export interface Interface<T extends object = object> {
  readonly name: string;
  readonly prototype: T;
}

interface Extras {
  constants?: Record<string, number>;
  unscopables?: string[];
}

const IS_GENUINE = Symbol('isGenuine');

type Member = (...values: unknown[]) => unknown;
type Test = (value: object) => boolean;

/**
 * Makes mixins that are included after this call, in `base` or a subclass, check their `this`. The
 * check costs a call, so mixins that tree walks use, such as ParentNode, are included before it.
 */
export function checkThisInMixins(base: Interface, isGenuine: Test): void {
  Object.defineProperty(base, IS_GENUINE, { value: isGenuine });
}

function withCheck(member: Member, accepts: Test): Member {
  const { name, length } = member;
  const checked = {
    [name](this: object, ...values: unknown[]) {
      return accepts(this) ? member.apply(this, values) : illegalInvocation();
    },
  }[name];
  return length === 0 ? checked : Object.defineProperty(checked, 'length', { value: length });
}

function addChecks(descriptor: PropertyDescriptor, accepts: Test): void {
  const { get, set, value } = descriptor;
  if (value) descriptor.value = withCheck(value, accepts);
  // Unlike methods, the accessors do not get their names back, which would slow down loading.
  if (get) {
    descriptor.get = function (this: object) {
      return accepts(this) ? get.call(this) : illegalInvocation();
    };
  }
  if (set) {
    descriptor.set = function (this: object, given: unknown) {
      return accepts(this) ? set.call(this, given) : illegalInvocation();
    };
  }
}

// https://webidl.spec.whatwg.org/#idl-interface-mixins
/** Copies the members of mixin classes, which exist only for that, to an interface. */
export function include(target: Interface, ...mixins: Interface[]): void {
  const isGenuine = (target as { [IS_GENUINE]?: Test })[IS_GENUINE];
  const accepts: Test = (value) => target.prototype.isPrototypeOf(value) && isGenuine!(value);
  for (const { prototype } of mixins) {
    for (const key of Object.getOwnPropertyNames(prototype)) {
      if (key === 'constructor') continue;
      const descriptor = Object.getOwnPropertyDescriptor(prototype, key)!;
      descriptor.enumerable = true;
      if (isGenuine) addChecks(descriptor, accepts);
      Object.defineProperty(target.prototype, key, descriptor);
    }
  }
}

// https://webidl.spec.whatwg.org/#interface-prototype-object
export function defineInterface(target: Interface, { constants, unscopables }: Extras = {}): void {
  const { prototype } = target;
  for (const key of Object.getOwnPropertyNames(prototype)) {
    if (key !== 'constructor') Object.defineProperty(prototype, key, { enumerable: true });
  }
  Object.defineProperty(prototype, Symbol.toStringTag, { value: target.name, configurable: true });
  for (const name in constants) {
    const descriptor = { value: constants[name], enumerable: true };
    Object.defineProperty(target, name, descriptor);
    Object.defineProperty(prototype, name, descriptor);
  }
  if (unscopables) {
    const value: unknown = Object.setPrototypeOf(
      Object.fromEntries(unscopables.map((name) => [name, true])),
      null,
    );
    Object.defineProperty(prototype, Symbol.unscopables, { value, configurable: true });
  }
}

// https://webidl.spec.whatwg.org/#js-iterable
/** An interface with an indexed getter iterates as an array does, through the same functions. */
export function defineArrayIteration({ prototype }: Interface, isIterable: boolean): void {
  const method = { writable: true, configurable: true };
  Object.defineProperty(prototype, Symbol.iterator, { ...method, value: Array.prototype.values });
  for (const name of isIterable ? (['entries', 'keys', 'values', 'forEach'] as const) : []) {
    Object.defineProperty(prototype, name, {
      ...method,
      enumerable: true,
      value: Array.prototype[name],
    });
  }
}
