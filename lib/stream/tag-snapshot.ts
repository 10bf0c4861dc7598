import { escapeValue } from './markup';
import type { StartTag } from './tokens';

/**
 * A copy of a start tag as listeners got it. Most come back unchanged or with one new value, so
 * `emitStartTag` can patch the source instead of serializing the tag.
 */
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

  /** The tag's canonical source with its new values, or `null` if anything else has changed. */
  patch({ tagName, attrs, selfClosing }: StartTag, source: string): string | null {
    if (attrs.length !== this.#count) return null;
    if (tagName !== this.#tagName || selfClosing !== this.#selfClosing) return null;
    let markup = '';
    let copied = 0;
    let at = '<'.length + tagName.length;
    for (let index = 0; index < attrs.length; index++) {
      const { name, value, prefix } = attrs[index];
      if (name !== this.#strings[2 * index] || prefix) return null;
      const old = this.#strings[2 * index + 1];
      at += name.length + ' ="'.length;
      if (value !== old) {
        markup += source.slice(copied, at) + escapeValue(value);
        copied = at + old.length;
      }
      at += old.length + '"'.length;
    }
    return copied === 0 ? source : markup + source.slice(copied);
  }
}
