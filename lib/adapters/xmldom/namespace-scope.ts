/** The namespace declarations of the open elements. Every lookup takes constant time. */
export class NamespaceScope {
  readonly #namespaces = new Map<string, string | undefined>();
  readonly #prefixes = new Map<string, string | undefined>();
  /** How many open declarations make each namespace the default, even hidden ones. */
  readonly #defaults = new Map<string, number>();
  /** Each declaration, with what it hides. */
  readonly #log: {
    prefix: string;
    namespace: string;
    hiddenNamespace: string | undefined;
    hiddenPrefix: string | undefined;
  }[] = [];

  /** What to pass to `restore`, to undo the declarations from now on. */
  get mark(): number {
    return this.#log.length;
  }

  /** The default namespace has the empty prefix. */
  declare(prefix: string, namespace: string): void {
    const hiddenNamespace = this.#namespaces.get(prefix);
    this.#log.push({ prefix, namespace, hiddenNamespace, hiddenPrefix: this.prefixOf(namespace) });
    this.#namespaces.set(prefix, namespace);
    this.#prefixes.set(namespace, prefix);
    if (prefix === '') this.#countDefault(namespace, 1);
  }

  restore(mark: number): void {
    while (this.#log.length > mark) {
      const { prefix, namespace, hiddenNamespace, hiddenPrefix } = this.#log.pop()!;
      this.#namespaces.set(prefix, hiddenNamespace);
      this.#prefixes.set(namespace, hiddenPrefix);
      if (prefix === '') this.#countDefault(namespace, -1);
    }
  }

  namespaceOf(prefix: string): string | undefined {
    return this.#namespaces.get(prefix);
  }

  /** The prefix that was last declared for a namespace. */
  prefixOf(namespace: string): string | undefined {
    return this.#prefixes.get(namespace);
  }

  wasDefault(namespace: string): boolean {
    return Boolean(this.#defaults.get(namespace));
  }

  #countDefault(namespace: string, change: number): void {
    this.#defaults.set(namespace, (this.#defaults.get(namespace) ?? 0) + change);
  }
}
