import { refuse } from './markup';

const NAMES = 'script|style|xmp|iframe|noembed|noframes|noscript|plaintext';
const RAW_TEXT_NAME = new RegExp(`^(?:${NAMES})$`, 'i');
const OPENS_RAW_TEXT_OR_COMMENT = new RegExp(`<(?:${NAMES}|!--)`, 'i');
/** The dashes of `<!--` are left, since they may also close it. */
const STATE_CHANGES = new RegExp(`<!(?=--)|-->|</?(?:${NAMES})[\\t\\n\\f\\r />]`, 'gi');
/** All but the last character of the longest turning point. */
const TAIL_LENGTH = '</plaintext'.length;

/** Whether an HTML element of this name holds text in which nothing is escaped. */
export function holdsRawText(name: string, scripting: boolean): boolean {
  return RAW_TEXT_NAME.test(name) && (scripting || name.toLowerCase() !== 'noscript');
}

export function understandsReferences(markup: string): boolean {
  return !OPENS_RAW_TEXT_OR_COMMENT.test(markup);
}

/** An open `<script>`, `<style>` or the like in the output. It keeps emitted text inside. */
export class RawTextElement {
  readonly name: string;
  /** How far into `<!--` and then `<script>` a script is. In both, `</script>` does not end it. */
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
