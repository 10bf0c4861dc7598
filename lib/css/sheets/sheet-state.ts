import type { Element } from '../../dom/element';
import { parseSheet } from '../../native/sheets';
import type { SheetText } from './cascade-order';
import type { CSSRuleList } from './css-rule-list';
import { MediaState } from './media-list';
import { type RuleState, toRuleStates } from './rule-state';
import type { CSSStyleSheet } from './style-sheet';

/** What a sheet takes from its document. */
export interface SheetMode {
  readonly isHTML: boolean;
  readonly quirks: boolean;
}

let version = 0;

/** Grows whenever a program changes a sheet, or which sheets are adopted. */
export function sheetsVersion(): number {
  return version;
}

export function advanceSheetsVersion(): void {
  version++;
}

// https://drafts.csswg.org/cssom/#css-style-sheet
export class SheetState {
  declare object: CSSStyleSheet;
  readonly mode: SheetMode;
  readonly isConstructed: boolean;
  readonly media: MediaState = new MediaState([], () => this.changed(false));
  /** `null` also once the element has left its document, or has got another sheet. */
  owner: Element | null;
  isDisabled = false;
  /** What the rules are parsed from. `null` once they have been changed. */
  text: string | null;
  /** What the cascade was last given, until something changes. */
  texts: SheetText[] | null = null;
  ruleList: CSSRuleList | null = null;
  /** How many rules lead up to and include the last `@import` or `@namespace`. */
  headLength = 0;
  /** How many rules it has had, including those that are gone. */
  ruleCount = 0;
  private parsed: RuleState[] | null = null;

  constructor(text: string, owner: Element | null, mode: SheetMode) {
    this.text = text;
    this.owner = owner;
    this.isConstructed = owner === null;
    this.mode = mode;
  }

  /** The text is parsed only when a rule is first needed. */
  get rules(): RuleState[] {
    if (this.parsed !== null) return this.parsed;
    let parsed = parseSheet(this.text!, this.mode.isHTML);
    if (this.isConstructed) parsed = parsed.filter(({ kind }) => kind !== 'import');
    this.headLength = parsed.findLastIndex(({ kind }) => isHeadKind(kind)) + 1;
    return (this.parsed = toRuleStates(parsed, this));
  }

  /** Each prefix, followed by its URL. */
  get namespaces(): string[] {
    const { rules } = this;
    const pairs: string[] = [];
    for (let index = this.headLength - 1; index >= 0; index--) {
      const { data } = rules[index];
      if (data.kind !== 'namespace') break;
      pairs.push(data.url, data.prefix);
    }
    return pairs.reverse();
  }

  changed(inRules = true): void {
    if (inRules) this.text = null;
    this.texts = null;
    version++;
  }

  replace(text: string): void {
    for (const rule of this.parsed ?? []) rule.parent = null;
    this.changed();
    this.parsed = null;
    this.text = text;
  }
}

export function isHeadKind(kind: string): boolean {
  return kind === 'import' || kind === 'namespace';
}
