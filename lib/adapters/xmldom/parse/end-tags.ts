/** Only this much of a name is compared, which bounds the size of the table. */
const LONGEST_NAME = 64;

/**
 * Tells whether an element has an end tag anywhere later. xmldom 0.8 takes one that has none for
 * empty, which is how it knows `<br>`. Like xmldom, it lets `</body>` count for a `<b>`.
 */
export class EndTags {
  /** By each start of a name, where its last end tag is. */
  readonly #anyStart = new Map<string, number>();
  readonly #whole = new Map<string, number>();
  /** The names for which only a whole end tag counts, as one followed their first start tag. */
  readonly #isExact = new Map<string, boolean>();

  constructor(source: string) {
    const last = new Map<string, number>();
    for (const { 1: name, 2: closer, index } of source.matchAll(
      /<\/([^ \t\n\r<>]+)([ \t\n\r]*>)?/g,
    )) {
      last.set(name.slice(0, LONGEST_NAME), index);
      if (closer) this.#whole.set(name, index);
    }
    for (const [name, index] of last) {
      for (let length = name.length; length > 0; length--) {
        const start = name.slice(0, length);
        if ((this.#anyStart.get(start) ?? -1) > index) break;
        this.#anyStart.set(start, index);
      }
    }
  }

  follows(name: string, offset: number): boolean {
    const whole = this.#whole.get(name) ?? -1;
    if (!this.#isExact.has(name)) this.#isExact.set(name, whole >= offset);
    const last = this.#isExact.get(name) ? whole : this.#anyStart.get(name.slice(0, LONGEST_NAME));
    return (last ?? -1) >= offset;
  }
}
