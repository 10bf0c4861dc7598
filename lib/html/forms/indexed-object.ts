// Indexed and named properties for objects that a plain platform object cannot stand for: those
// with an indexed setter, and nodes, whose members must see the proxy as `this`.

import { arrayIndexOf } from '../../webidl/platform-object';
import type { NodeSource } from '../../dom/lists/live-list';

export interface Properties<T> {
  items(owner: T): NodeSource;
  setItem?(owner: T, index: number, value: unknown): void;
  namedItem?(owner: T, name: string): unknown;
  names?(owner: T): string[];
}

// https://webidl.spec.whatwg.org/#js-legacy-platform-objects
class Handler<T extends object> implements ProxyHandler<T> {
  declare owner: T;
  private readonly properties: Properties<T>;

  constructor(properties: Properties<T>) {
    this.properties = properties;
  }

  /** A name never hides a member. */
  private supported(target: T, key: string | symbol): unknown {
    const index = arrayIndexOf(key);
    if (index >= 0) return this.properties.items(this.owner).item(index);
    if (typeof key === 'symbol' || key in target) return null;
    return this.properties.namedItem?.(this.owner, key) ?? null;
  }

  get(target: T, key: string | symbol, receiver: unknown): unknown {
    return this.supported(target, key) ?? Reflect.get(target, key, receiver);
  }

  set(target: T, key: string | symbol, value: unknown, receiver: unknown): boolean {
    if (typeof key === 'symbol' && receiver === this.owner) return Reflect.set(target, key, value);
    return Reflect.set(target, key, value, receiver);
  }

  has(target: T, key: string | symbol): boolean {
    return key in target || this.supported(target, key) !== null;
  }

  getOwnPropertyDescriptor(target: T, key: string | symbol): PropertyDescriptor | undefined {
    const value = this.supported(target, key);
    if (value === null) return Reflect.getOwnPropertyDescriptor(target, key);
    const enumerable = arrayIndexOf(key) >= 0;
    const writable = enumerable && this.properties.setItem !== undefined;
    return { value, writable, enumerable, configurable: true };
  }

  defineProperty(target: T, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    const index = arrayIndexOf(key);
    if (index < 0)
      return (
        this.supported(target, key) === null && Reflect.defineProperty(target, key, descriptor)
      );
    if (this.properties.setItem === undefined || !('value' in descriptor)) return false;
    this.properties.setItem(this.owner, index, descriptor.value);
    return true;
  }

  deleteProperty(target: T, key: string | symbol): boolean {
    return this.supported(target, key) === null && Reflect.deleteProperty(target, key);
  }

  ownKeys(target: T): (string | symbol)[] {
    const { length } = this.properties.items(this.owner);
    const indices = Array.from({ length }, (_, index) => `${index}`);
    const names = this.properties.names?.(this.owner) ?? [];
    const visible = names.filter((name) => arrayIndexOf(name) < 0 && !(name in target));
    return [...new Set([...indices, ...visible, ...Reflect.ownKeys(target)])];
  }

  preventExtensions(): boolean {
    return false;
  }
}

export function withProperties<T extends object>(target: T, properties: Properties<T>): T {
  const handler = new Handler(properties);
  return (handler.owner = new Proxy(target, handler));
}
