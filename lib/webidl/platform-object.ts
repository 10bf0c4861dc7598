// WebIDL's legacy platform objects: those with indexed or named properties that stay current.

export const SOURCE: unique symbol = Symbol('source');

/** What an object's indexed and named properties are read from. */
export interface PropertySource<Item = unknown> {
  readonly length?: number;
  /** `null` past the end. */
  item?(index: number): Item | null;
  namedItem?(name: string): unknown;
  names?(): string[];
  /**
   * With `setNamed` and `deleteNamed`, named properties are enumerable and hide the prototype's. So
   * `<p data-constructor=x>` has `dataset.constructor === 'x'`.
   */
  setNamed?(name: string, value: unknown): void;
  deleteNamed?(name: string): void;
}

interface Target {
  [SOURCE]: PropertySource;
  [PROXY]: object;
}

const PROXY = Symbol('proxy');

// https://webidl.spec.whatwg.org/#is-an-array-index
/** The array index that a key spells, or -1. */
export function arrayIndexOf(key: string | symbol): number {
  if (typeof key === 'symbol' || key.charCodeAt(0) > 0x39) return -1;
  const index = +key >>> 0;
  return `${index}` === key && index !== 0xffffffff ? index : -1;
}

function toIndex(source: PropertySource, key: string): number {
  return source.item === undefined ? -1 : arrayIndexOf(key);
}

// https://webidl.spec.whatwg.org/#dfn-named-property-visibility
function visibleNamedItem(target: Target, name: string): unknown {
  const source = target[SOURCE];
  if (source.namedItem === undefined) return null;
  const isHidden = source.setNamed === undefined ? name in target : Object.hasOwn(target, name);
  return isHidden ? null : source.namedItem(name);
}

/** The indexed or named property, or `null`. */
function supportedValue(target: Target, key: string | symbol): unknown {
  if (typeof key === 'symbol') return null;
  const source = target[SOURCE];
  const index = toIndex(source, key);
  return index < 0 ? visibleNamedItem(target, key) : source.item!(index);
}

// https://webidl.spec.whatwg.org/#js-legacy-platform-objects
const handler: ProxyHandler<Target> = {
  get(target, key, receiver) {
    if (receiver !== target[PROXY]) {
      // An object that merely inherits from a collection is not one.
      return key === SOURCE
        ? undefined
        : (supportedValue(target, key) ?? Reflect.get(target, key, receiver));
    }
    return supportedValue(target, key) ?? (target as unknown as Record<PropertyKey, unknown>)[key];
  },

  set(target, key, value, receiver) {
    const source = target[SOURCE];
    if (typeof key === 'string') {
      if (source.setNamed !== undefined && receiver === target[PROXY]) {
        source.setNamed(key, value);
        return true;
      }
      const index = toIndex(source, key);
      if (index >= 0 && index < source.length!) return false;
    }
    return Reflect.set(target, key, value, receiver);
  },

  has(target, key) {
    return key in target || supportedValue(target, key) !== null;
  },

  getOwnPropertyDescriptor(target, key) {
    const value = supportedValue(target, key);
    if (value === null) return Reflect.getOwnPropertyDescriptor(target, key);
    const source = target[SOURCE];
    const writable = source.setNamed !== undefined;
    const enumerable = writable || toIndex(source, key as string) >= 0;
    return { value, writable, enumerable, configurable: true };
  },

  defineProperty(target, key, descriptor) {
    const source = target[SOURCE];
    if (typeof key === 'string') {
      if (toIndex(source, key) >= 0) return false;
      if (source.setNamed !== undefined) {
        if (!('value' in descriptor || 'writable' in descriptor)) return false;
        source.setNamed(key, descriptor.value);
        return true;
      }
      if (!Object.hasOwn(target, key) && (source.namedItem?.(key) ?? null) !== null) return false;
    }
    return Reflect.defineProperty(target, key, descriptor);
  },

  deleteProperty(target, key) {
    if (supportedValue(target, key) === null) return Reflect.deleteProperty(target, key);
    const source = target[SOURCE];
    source.deleteNamed?.(key as string);
    return source.deleteNamed !== undefined;
  },

  ownKeys(target) {
    const source = target[SOURCE];
    const indices = Array.from({ length: source.length ?? 0 }, (_, index) => `${index}`);
    const isVisible = (name: string): boolean =>
      toIndex(source, name) < 0 && (source.setNamed !== undefined || !(name in target));
    const own = Reflect.ownKeys(target).filter((key) => key !== SOURCE && key !== PROXY);
    return [...new Set([...indices, ...(source.names?.().filter(isVisible) ?? []), ...own])];
  },

  preventExtensions: () => false,
};

export function createPlatformObject<T extends object>(prototype: T, source: PropertySource): T {
  const target = Object.create(prototype) as Target;
  target[SOURCE] = source;
  return (target[PROXY] = new Proxy(target, handler)) as T;
}
