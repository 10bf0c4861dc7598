// In a browser, `window.x` and the global `x` are one property. A window that is not the global
// object gets the same effect from a proxy in the prototype chain of each of the two.

/**
 * Makes `object` seem to inherit the own properties of `other`, but for those in `except`. Writing to
 * one of them calls `beforeWrite`, and then changes it in `other`.
 */
export function shareProperties(
  object: object,
  other: object,
  except: ReadonlySet<string>,
  beforeWrite?: (key: string) => void,
): void {
  // Symbols are left out, because a window keeps its internal state under them.
  const isShared = (key: string | symbol): key is string =>
    typeof key === 'string' && !except.has(key) && Object.hasOwn(other, key);
  const proxy = new Proxy(Object.create(Object.getPrototypeOf(object)), {
    has: (base, key) => isShared(key) || key in base,
    get: (base, key, receiver) =>
      isShared(key) ? Reflect.get(other, key) : Reflect.get(base, key, receiver),
    set(base, key, value, receiver) {
      if (!isShared(key)) return Reflect.set(base, key, value, receiver);
      beforeWrite?.(key);
      return Reflect.set(other, key, value);
    },
  });
  Reflect.setPrototypeOf(object, proxy);
}
