// https://html.spec.whatwg.org/#the-storage-interface

import {
  requireArguments,
  soleString,
  toDOMString,
  toUnsignedLong,
} from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';

/** In code units of keys and values, as in Chromium. */
const QUOTA = 5 * 1024 * 1024;

class Area {
  readonly items = new Map<string, string>();
  private size = 0;
  /** Kept between changes, so that a loop over `key(i)` takes linear time. */
  private keys?: string[];

  keyAt(index: number): string | null {
    if (index === 0) return this.items.keys().next().value ?? null;
    return (this.keys ??= [...this.items.keys()])[index] ?? null;
  }

  set(key: string, value: string): void {
    const old = this.items.get(key);
    const size = this.size + value.length + (old === undefined ? key.length : -old.length);
    if (size > QUOTA) {
      const message = `The storage holds at most ${QUOTA} characters.`;
      throw new DOMException(message, 'QuotaExceededError');
    }
    if (old === undefined) this.keys?.push(key);
    this.items.set(key, value);
    this.size = size;
  }

  remove(key: string): void {
    const old = this.items.get(key);
    if (old === undefined) return;
    this.items.delete(key);
    this.size -= key.length + old.length;
    if (this.keys?.at(-1) === key) this.keys.pop();
    else this.keys = undefined;
  }

  clear(): void {
    this.items.clear();
    this.size = 0;
    this.keys = undefined;
  }
}

/** By proxy and by its target. A symbol on the object would show among its keys. */
const areas = new WeakMap<object, Area>();

function areaOf(storage: object): Area {
  const area = areas.get(storage);
  if (area === undefined) throw new TypeError('Illegal invocation');
  return area;
}

export interface Storage {
  [name: string]: unknown;
}

export class Storage {
  constructor() {
    illegalConstructor();
  }

  get length(): number {
    return areaOf(this).items.size;
  }

  key(index: number): string | null {
    requireArguments(arguments.length, 1, 'key');
    return areaOf(this).keyAt(toUnsignedLong(index));
  }

  getItem(key: string): string | null {
    return areaOf(this).items.get(soleString(arguments.length, key, 'getItem')) ?? null;
  }

  setItem(key: string, value: string): void {
    requireArguments(arguments.length, 2, 'setItem');
    areaOf(this).set(toDOMString(key), toDOMString(value));
  }

  removeItem(key: string): void {
    areaOf(this).remove(soleString(arguments.length, key, 'removeItem'));
  }

  clear(): void {
    areaOf(this).clear();
  }
}

defineInterface(Storage);

/** An item named like a member, such as `length`, is stored but is not a property. */
function visibleItem(target: object, key: string | symbol): string | undefined {
  return typeof key === 'symbol' || key in target ? undefined : areaOf(target).items.get(key);
}

// https://webidl.spec.whatwg.org/#js-legacy-platform-objects
const handler: ProxyHandler<object> = {
  get: (target, key, receiver) => visibleItem(target, key) ?? Reflect.get(target, key, receiver),

  set(target, key, value, receiver) {
    if (typeof key === 'symbol' || areas.get(receiver) !== areaOf(target))
      return Reflect.set(target, key, value, receiver);
    areaOf(target).set(key, toDOMString(value));
    return true;
  },

  has: (target, key) => key in target || visibleItem(target, key) !== undefined,

  getOwnPropertyDescriptor(target, key) {
    const value = visibleItem(target, key);
    if (value === undefined) return Reflect.getOwnPropertyDescriptor(target, key);
    return { value, writable: true, enumerable: true, configurable: true };
  },

  defineProperty(target, key, descriptor) {
    if (typeof key === 'symbol') return Reflect.defineProperty(target, key, descriptor);
    if (!('value' in descriptor || 'writable' in descriptor)) return false;
    areaOf(target).set(key, toDOMString(descriptor.value));
    return true;
  },

  deleteProperty(target, key) {
    if (visibleItem(target, key) === undefined) return Reflect.deleteProperty(target, key);
    areaOf(target).remove(key as string);
    return true;
  },

  ownKeys: (target) => [
    ...[...areaOf(target).items.keys()].filter((key) => !(key in target)),
    ...Reflect.ownKeys(target),
  ],

  preventExtensions: () => false,
};

export function createStorage(): Storage {
  const [target, area] = [Object.create(Storage.prototype) as Storage, new Area()];
  const storage = new Proxy<Storage>(target, handler);
  areas.set(target, area).set(storage, area);
  return storage;
}
