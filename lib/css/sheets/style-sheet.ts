import type { Element } from '../../dom/element';
import { documentStateOf } from '../../dom/node-checks';
import type { ProcessingInstruction } from '../../dom/processing-instruction';
import { canonicalMediaQueries } from '../../native/sheets';
import {
  requireArguments,
  soleString,
  toDictionary,
  toDOMString,
  toUnsignedLong,
} from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import type { CSSRule } from './css-rule';
import { createRuleList, type CSSRuleList } from './css-rule-list';
import { deleteRule, insertRule } from './edit-rules';
import type { MediaList } from './media-list';
import { SheetState } from './sheet-state';
import { STATE, withState } from './state-slot';
import { styleAttribute, styleText, titleOf } from './style-elements';

export interface CSSStyleSheetInit {
  baseURL?: string;
  disabled?: boolean;
  media?: MediaList | string;
}

// https://drafts.csswg.org/cssom/#the-stylesheet-interface
export class StyleSheet {
  /** @internal */
  declare readonly [STATE]: SheetState;

  constructor() {
    if (!(this instanceof CSSStyleSheet)) illegalConstructor();
  }

  get type(): string {
    return 'text/css';
  }

  /** Nothing is fetched, so no sheet has a location. */
  get href(): string | null {
    return null;
  }

  get ownerNode(): Element | ProcessingInstruction | null {
    return this[STATE].owner;
  }

  get parentStyleSheet(): CSSStyleSheet | null {
    return null;
  }

  get title(): string | null {
    const { owner } = this[STATE];
    return owner && titleOf(owner);
  }

  get media(): MediaList {
    return this[STATE].media.object;
  }

  set media(mediaText: string) {
    this[STATE].media.object.mediaText = mediaText;
  }

  get disabled(): boolean {
    return this[STATE].isDisabled;
  }

  set disabled(value: boolean) {
    this[STATE].isDisabled = Boolean(value);
    this[STATE].changed(false);
  }
}

defineInterface(StyleSheet);

function ruleListOf(sheet: SheetState): CSSRuleList {
  return (sheet.ruleList ??= createRuleList(sheet));
}

// https://drafts.csswg.org/cssom/#synchronously-replace-the-rules-of-a-cssstylesheet
function replaceRules(sheet: SheetState, text: string): void {
  if (!sheet.isConstructed)
    throw domException('NotAllowedError', 'Only a constructed sheet can have its rules replaced.');
  sheet.replace(text);
}

// https://drafts.csswg.org/cssom/#the-cssstylesheet-interface
export class CSSStyleSheet extends StyleSheet {
  constructor(options: CSSStyleSheetInit = {}) {
    super();
    const { baseURL = null, disabled, media = '' } = toDictionary(options, 'The options');
    // The base is only checked. The cascade resolves every URL against the document's base.
    if (baseURL !== null && !URL.canParse(toDOMString(baseURL), 'https://example.com/'))
      throw domException('NotAllowedError', `The base URL '${baseURL}' is invalid.`);
    const state = new SheetState('', null, { isHTML: true, quirks: false });
    state.isDisabled = Boolean(disabled);
    state.media.queries = canonicalMediaQueries(toDOMString(media));
    state.object = withState(this, state);
  }

  /** An imported sheet would have one, but none is fetched. */
  get ownerRule(): CSSRule | null {
    return null;
  }

  get cssRules(): CSSRuleList {
    return ruleListOf(this[STATE]);
  }

  get rules(): CSSRuleList {
    return ruleListOf(this[STATE]);
  }

  insertRule(rule: string, index: number = 0): number {
    const text = soleString(arguments.length, rule, 'insertRule');
    return insertRule(this[STATE], text, toUnsignedLong(index));
  }

  deleteRule(index: number): void {
    requireArguments(arguments.length, 1, 'deleteRule');
    deleteRule(this[STATE], toUnsignedLong(index));
  }

  // https://drafts.csswg.org/cssom/#dom-cssstylesheet-addrule
  addRule(selector: string = 'undefined', style: string = 'undefined', index?: number): number {
    const text = `${toDOMString(selector)} { ${toDOMString(style)} }`;
    const sheet = this[STATE];
    insertRule(sheet, text, index === undefined ? sheet.rules.length : toUnsignedLong(index));
    return -1;
  }

  removeRule(index: number = 0): void {
    deleteRule(this[STATE], toUnsignedLong(index));
  }

  /** As in Chromium, the rules are replaced before this returns. */
  async replace(text: string): Promise<CSSStyleSheet> {
    replaceRules(this[STATE], soleString(arguments.length, text, 'replace'));
    return this;
  }

  replaceSync(text: string): void {
    replaceRules(this[STATE], soleString(arguments.length, text, 'replaceSync'));
  }
}

defineInterface(CSSStyleSheet);

// https://html.spec.whatwg.org/#update-a-style-block
export function createElementSheet(element: Element): SheetState {
  const { isHTML, quirks } = documentStateOf(element);
  const state = new SheetState(styleText(element), element, { isHTML, quirks });
  state.media.queries = canonicalMediaQueries(styleAttribute(element, 'media'));
  state.object = withState(Object.create(CSSStyleSheet.prototype) as CSSStyleSheet, state);
  return state;
}
