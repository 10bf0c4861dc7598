// Gives a class the property attributes of a WebIDL interface.

export interface Interface<T extends object = object> {
  readonly name: string;
  readonly prototype: T;
}

interface Extras {
  constants?: Record<string, number>;
  unscopables?: string[];
}

/** Copies the members of mixin classes, which exist only for that, to an interface. */
export function include(target: Interface, ...mixins: Interface[]): void {
  for (const { prototype } of mixins) {
    for (const key of Object.getOwnPropertyNames(prototype)) {
      if (key === 'constructor') continue;
      const descriptor = Object.getOwnPropertyDescriptor(prototype, key)!;
      descriptor.enumerable = true;
      Object.defineProperty(target.prototype, key, descriptor);
    }
  }
}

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
