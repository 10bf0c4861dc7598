/** Changes an object's own properties and its prototype in a way that can be undone exactly. */
export class SavedProperties {
  readonly #target: object;
  readonly #prototype: object | null;
  readonly #originals = new Map<PropertyKey, PropertyDescriptor | undefined>();

  constructor(target: object) {
    this.#target = target;
    this.#prototype = Object.getPrototypeOf(target);
  }

  /** Saves the descriptor and not the value, since reading Node's `localStorage` prints a warning. */
  save(key: PropertyKey): void {
    if (this.#originals.has(key)) return;
    this.#originals.set(key, Object.getOwnPropertyDescriptor(this.#target, key));
  }

  /** A property that is not configurable stays as it is. */
  define(key: PropertyKey, descriptor: PropertyDescriptor): void {
    this.save(key);
    Reflect.defineProperty(this.#target, key, { ...descriptor, configurable: true });
  }

  restoreProperties(): void {
    for (const [key, original] of this.#originals) {
      if (original) Reflect.defineProperty(this.#target, key, original);
      else Reflect.deleteProperty(this.#target, key);
    }
  }

  restoreAll(): void {
    this.restoreProperties();
    Reflect.setPrototypeOf(this.#target, this.#prototype);
  }
}
