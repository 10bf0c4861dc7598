/**
 * In a sandbox, Node's `DOMException` is no instance of the test's `Error`. This replaces the global
 * by one that is, and that still takes Node's own, such as an abort's reason, for its instances.
 */
export function adoptDOMException(): void {
  const Outer = globalThis.DOMException;
  function DOMException(...values: unknown[]): object {
    if (!new.target) throw new TypeError("DOMException cannot be called without 'new'.");
    const exception = Reflect.construct(Outer, values, new.target) as object;
    Error.captureStackTrace(exception, new.target);
    return exception;
  }
  const { prototype: _, ...constants } = Object.getOwnPropertyDescriptors(Outer);
  Object.defineProperties(DOMException, { ...constants, name: { value: 'DOMException' } });
  DOMException.prototype = Object.create(Error.prototype, {
    ...Object.getOwnPropertyDescriptors(Outer.prototype),
    constructor: { value: DOMException, writable: true, configurable: true },
  });
  Object.defineProperty(DOMException, Symbol.hasInstance, {
    value(this: Function, value: unknown): boolean {
      const isOuter = this === DOMException && value instanceof Outer;
      return isOuter || Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
  Reflect.set(globalThis, 'DOMException', DOMException);
}
