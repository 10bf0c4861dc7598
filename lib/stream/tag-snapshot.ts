import type { StartTag } from './tokens';

/** A start tag before listeners got it. Most come back unchanged, and need not be written anew. */
export class TagSnapshot {
  #tagName = '';
  #selfClosing = false;
  /** -1 while there is no tag. */
  #count = -1;
  /** Each attribute's name and value. */
  readonly #strings: string[] = [];

  take({ tagName, attrs, selfClosing }: StartTag): void {
    this.#tagName = tagName;
    this.#selfClosing = selfClosing;
    this.#count = attrs.length;
    for (let index = 0; index < attrs.length; index++) {
      this.#strings[2 * index] = attrs[index].name;
      this.#strings[2 * index + 1] = attrs[index].value;
    }
  }

  clear(): void {
    this.#count = -1;
  }

  equals({ tagName, attrs, selfClosing }: StartTag): boolean {
    if (attrs.length !== this.#count) return false;
    const strings = this.#strings;
    for (let index = 0; index < attrs.length; index++) {
      const { name, value, prefix } = attrs[index];
      if (name !== strings[2 * index] || value !== strings[2 * index + 1] || prefix) return false;
    }
    return tagName === this.#tagName && selfClosing === this.#selfClosing;
  }
}
