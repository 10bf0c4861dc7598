// The declaration blocks that apply to an element, which Rust has put in order.

import { ORIGIN_ATTRIBUTE, ORIGIN_HINTS, ORIGIN_USER_AGENT } from '../../native/generated/cascade';
import type { CascadeEntry } from '../../native/style-engine';
import { type Block, type Declaration, syntax } from './syntax';

const NO_DECLARATIONS: Block = new Map();

/** See src/css/engine/hints for the form. A number can stand for a length, as in `<rect x="1">`. */
function parseHints(text: string): Block {
  let block = NO_DECLARATIONS;
  const words = text.split('\0');
  for (let at = 1; at < words.length; at += 2) {
    const withValue = (value: string): Block | null =>
      syntax.withProperty(block, words[at], value, false, false);
    const value = words[at + 1];
    block = withValue(value) ?? withValue(value.replace(/(?<=\d)(?=\s|$)/g, 'px')) ?? block;
  }
  return block;
}

/** Looking at the text first saves parsing only while few properties are read. */
const LOOKS_BEFORE_PARSING = 16;

/** A block's text, which is parsed once a property that it may declare is read. */
export class DeclarationBlock {
  readonly text: string;
  private readonly hasQuirks: boolean;
  private parsed: Block | undefined;
  private looks = 0;

  constructor(text: string, hasQuirks: boolean, parsed?: Block) {
    this.text = text;
    this.hasQuirks = hasQuirks;
    this.parsed = parsed;
  }

  declarations(origin: number): Block {
    return (this.parsed ??=
      origin === ORIGIN_HINTS && this.text[0] === '\0'
        ? parseHints(this.text)
        : syntax.parseBlock(this.text, this.hasQuirks));
  }

  mayDeclare(name: string): boolean {
    if (this.parsed !== undefined || ++this.looks > LOOKS_BEFORE_PARSING) return true;
    return syntax.isCustom(name) ? /--|\\/.test(this.text) : syntax.mayDeclare(this.text, name);
  }
}

interface Entry extends Omit<CascadeEntry, 'block'> {
  readonly block: DeclarationBlock;
}

/** A declaration that wins unless it turns out to be `revert` or the like. */
export interface Winner {
  readonly declaration: Declaration;
  readonly origin: number;
  readonly index: number;
  /** Entries at this level and above have been rolled back. */
  readonly ceiling: number;
}

export function isRevert(keyword: string): boolean {
  return keyword === 'revert' || keyword === 'revert-layer' || keyword === 'revert-rule';
}

/** The last declaration in a block that sets a longhand: its own, its counterpart's, or `all`. */
function lastOf({ block, origin, important }: Entry, names: string[]): Declaration | undefined {
  if (!names.some((name) => name !== 'all' && block.mayDeclare(name))) return undefined;
  const declarations = block.declarations(origin);
  const found = names.filter((name) => declarations.get(name)?.important === important);
  const last =
    found.length > 1
      ? syntax.namesOf(declarations).findLast((name) => found.includes(name))
      : found[0];
  return last === undefined ? undefined : declarations.get(last);
}

export class Cascade {
  private readonly entries: readonly Entry[];
  /** Whether a value may use `attr()`, and so differ between elements with this cascade. */
  readonly readsAttributes: boolean;
  /**
   * Whether the `style` attribute has lost something in being serialized. After `style.margin =
   * 'var(--m)'` and `style.marginTop = 0` it says `margin-left: ;`.
   */
  readonly hasLossyAttribute: boolean;

  constructor(entries: readonly Entry[]) {
    this.entries = entries;
    this.readsAttributes = entries.some(({ block }) => /attr\(/i.test(block.text));
    this.hasLossyAttribute = entries.some(
      ({ origin, block }) => origin === ORIGIN_ATTRIBUTE && /: (?: !important)?;/.test(block.text),
    );
  }

  withAttribute(declarations: Block): Cascade {
    const block = new DeclarationBlock('', false, declarations);
    return new Cascade(
      this.entries.map((entry) =>
        entry.origin === ORIGIN_ATTRIBUTE ? { ...entry, block } : entry,
      ),
    );
  }

  // https://drafts.csswg.org/css-cascade-5/#cascading
  /** `names` all set the same property. */
  first(names: string[]): Winner | undefined {
    return this.search(names, 0, Infinity, null);
  }

  // https://drafts.csswg.org/css-cascade-5/#defaulting-keywords
  /** The declaration that a `revert`, `revert-layer` or `revert-rule` rolls back to. */
  after(names: string[], { index, ceiling, origin }: Winner, keyword: string): Winner | undefined {
    const { level, block } = this.entries[index];
    if (keyword === 'revert-rule') return this.search(names, index + 1, ceiling, block);
    if (keyword === 'revert-layer') return this.search(names, index + 1, level, null);
    const defaults = this.entries.find((entry) => entry.origin === ORIGIN_USER_AGENT);
    if (defaults === undefined || origin === ORIGIN_USER_AGENT) return undefined;
    return this.search(names, index + 1, defaults.level + 1, null);
  }

  private search(
    names: string[],
    start: number,
    ceiling: number,
    skipped: DeclarationBlock | null,
  ): Winner | undefined {
    for (let index = start; index < this.entries.length; index++) {
      const entry = this.entries[index];
      if (entry.level >= ceiling || entry.block === skipped) continue;
      const declaration = lastOf(entry, names);
      if (declaration !== undefined) return { declaration, origin: entry.origin, index, ceiling };
    }
    return undefined;
  }

  customPropertyNames(): string[] {
    return this.entries
      .filter(({ block }) => block.mayDeclare('--any'))
      .flatMap(({ block, origin }) =>
        syntax.namesOf(block.declarations(origin)).filter(syntax.isCustom),
      );
  }
}
