import { arrayIndexOf } from '../../webidl/platform-object';

// https://webidl.spec.whatwg.org/#js-observable-arrays
/**
 * A view of `items` that can have no holes. `check` throws for an item that is not allowed. There
 * is no `set` trap, since an assignment reaches `defineProperty`.
 */
export function createObservableArray<T>(
  items: T[],
  check: (item: unknown) => void,
  onChange: () => void,
): T[] {
  return new Proxy(items, {
    defineProperty(_, key, descriptor) {
      const index = arrayIndexOf(key);
      const isLength = key === 'length';
      if (index < 0 && !isLength) return Reflect.defineProperty(items, key, descriptor);
      const { configurable = !isLength, enumerable = !isLength, writable = true } = descriptor;
      if ('get' in descriptor || 'set' in descriptor || !writable) return false;
      if (configurable === isLength || enumerable === isLength) return false;
      if (!('value' in descriptor)) return true;
      if (isLength) {
        const length = +descriptor.value;
        if (length >>> 0 === length && length > items.length) return false;
        items.length = length;
      } else {
        if (index > items.length) return false;
        check(descriptor.value);
        items[index] = descriptor.value as T;
      }
      onChange();
      return true;
    },

    deleteProperty(_, key) {
      const index = arrayIndexOf(key);
      if (index < 0) return Reflect.deleteProperty(items, key);
      if (index !== items.length - 1) return false;
      items.pop();
      onChange();
      return true;
    },

    preventExtensions: () => false,
  });
}
