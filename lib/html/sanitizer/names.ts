// The names in a configuration, and sets of them.

import { HTML_NAMESPACE, MATHML_NAMESPACE, SVG_NAMESPACE } from '../../dom/algorithms/validation';

/** That of an element or an attribute, or the target of a processing instruction. */
export interface Name {
  readonly name: string;
  readonly namespace: string | null;
}

function keyOf({ name, namespace }: Name): string {
  return namespace === null ? `:${name}` : `${namespace.length}:${namespace}${name}`;
}

function compareText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

export class NameSet<T extends Name = Name> {
  readonly #entries = new Map<string, T>();

  constructor(entries: Iterable<T> = []) {
    for (const entry of entries) this.add(entry);
  }

  get size(): number {
    return this.#entries.size;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#entries.values();
  }

  get(name: Name): T | undefined {
    return this.#entries.get(keyOf(name));
  }

  has(name: Name): boolean {
    return this.#entries.has(keyOf(name));
  }

  /** Takes the place of an entry with the same name. Tells whether there was none. */
  add(entry: T): boolean {
    const { size } = this;
    return this.#entries.set(keyOf(entry), entry).size > size;
  }

  delete(name: Name): boolean {
    return this.#entries.delete(keyOf(name));
  }

  deleteIf(test: (entry: T) => boolean): void {
    for (const [key, entry] of this.#entries) if (test(entry)) this.#entries.delete(key);
  }

  /** By namespace, then by name. */
  sorted(): T[] {
    return [...this].sort(
      (a, b) => compareText(a.namespace ?? '', b.namespace ?? '') || compareText(a.name, b.name),
    );
  }
}

export function haveSameNames(left: NameSet | undefined, right: NameSet | undefined): boolean {
  return left?.size === right?.size && [...(left ?? [])].every((name) => right!.has(name));
}

export function isDataAttribute({ name, namespace }: Name): boolean {
  return namespace === null && name.startsWith('data-');
}

/** Without these, the tree would be invalid or its markup would mean something else. */
export function isIrreplaceable({ name, namespace }: Name): boolean {
  return (
    (name === 'html' && namespace === HTML_NAMESPACE) ||
    (name === 'svg' && namespace === SVG_NAMESPACE) ||
    (name === 'math' && namespace === MATHML_NAMESPACE)
  );
}
