import { refuse } from './markup';

const NAMES = 'script|style|xmp|iframe|noembed|noframes|noscript|plaintext';
const RAW_TEXT_NAME = new RegExp(`^(?:${NAMES})$`, 'i');
const OPENS_RAW_TEXT_OR_COMMENT = new RegExp(`<(?:${NAMES}|!--)`, 'i');
/**
 * What changes the tokenizer's state in raw text. A match for `<!--` leaves out the dashes, since
 * in `<!-->` they also belong to `-->`.
 */
const STATE_CHANGES = new RegExp(`<!(?=--)|-->|</?(?:${NAMES})[\\t\\n\\f\\r />]`, 'gi');
/** One less than the longest match of `STATE_CHANGES`. */
const TAIL_LENGTH = '</plaintext'.length;

/** Whether an HTML element of this name holds text in which nothing is escaped. */
export function holdsRawText(name: string, scripting: boolean): boolean {
  return RAW_TEXT_NAME.test(name) && (scripting || name.toLowerCase() !== 'noscript');
}

export function understandsReferences(markup: string): boolean {
  return !OPENS_RAW_TEXT_OR_COMMENT.test(markup);
}

// https://html.spec.whatwg.org/#restrictions-for-contents-of-script-elements
/**
 * An open `<script>`, `<style>` or the like in the output. It refuses emitted text that would end
 * the element, such as `</script>`.
 */
export class RawTextElement {
  readonly name: string;
  /**
   * The script's escape state: 0 at first, 1 after `<!--`, and 2 after `<!--<script>`. In state 2,
   * `</script>` does not end the element.
   */
  #depth = 0;
  /** The end of the text so far, since an end tag may be emitted in parts. */
  #tail = '';

  constructor(name: string) {
    this.name = name.toLowerCase();
  }

  append(text: string): void {
    if (this.name === 'plaintext') return;
    const joined = this.#tail + text;
    let depth = this.#depth;
    for (const { 0: found, index } of joined.matchAll(STATE_CHANGES)) {
      const end = index + (found === '<!' ? '<!--'.length : found.length);
      if (end <= this.#tail.length) continue;
      const tag = found.slice(0, -1).toLowerCase();
      if (tag === `</${this.name}`) {
        if (depth < 2) refuse('text', text, `it would end the <${this.name}> element`);
        depth = 1;
      } else if (this.name !== 'script') continue;
      else if (found === '-->') depth = 0;
      else if (found === '<!' && depth === 0) depth = 1;
      else if (tag === '<script' && depth === 1) depth = 2;
    }
    this.#depth = depth;
    this.#tail = joined.slice(-TAIL_LENGTH);
  }

  /** Whether an end tag of this name ends the element. */
  isEndedBy(name: string): boolean {
    if (name.toLowerCase() !== this.name || this.name === 'plaintext') return false;
    if (this.#depth < 2) return true;
    return refuse('end tag', name, 'the text before it has "<!--" and "<script>" but no "-->"');
  }
}
