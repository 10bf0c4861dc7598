// Hands a tree's sheets to the cascade, which runs in Rust and reads text.

import type { Document } from '../../dom/document';
import type { Element } from '../../dom/element';
import type { ShadowRoot } from '../../dom/shadow-root';
import { loadValues } from '../load-values';
import { adoptedSheetsIfAny } from './adopted-sheets';
import { existingSheetOf } from './element-sheets';
import type { RuleState } from './rule-state';
import { serializePrelude, serializeRule } from './serialize-rule';
import type { SheetState } from './sheet-state';
import { STATE } from './state-slot';
import { styleAttribute, styleElementsOf, styleText, titleOf } from './style-elements';

/** A sheet, or consecutive rules of one. It stays the same object until it changes. */
export interface SheetText {
  readonly text: string;
  readonly media: string;
  readonly owner: Element | null;
}

/**
 * A sheet that has been edited is cut into pieces of about this many rules, so that an edit makes
 * the cascade compile one piece again and not the whole sheet.
 */
const RULES_PER_PIECE = 64;

/** By the style element, or by the sheet, or by the first rule of the piece. */
const lastTexts = new WeakMap<object, SheetText>();
const lastSources = new WeakMap<RuleState, string[]>();

function stableText(key: object, text: string, media: string, owner: Element | null): SheetText {
  const last = lastTexts.get(key);
  if (last?.text === text && last.media === media && last.owner === owner) return last;
  const fresh = { text, media, owner };
  lastTexts.set(key, fresh);
  return fresh;
}

/** Like `cssText`, but it need not parse the declarations that nobody has changed. */
function sourceOf(rule: RuleState): string {
  const { blockSource, isSelfContained } = loadValues();
  const { data } = rule;
  if (data.kind === 'layers' || data.kind === 'property') return serializeRule(rule);
  // The other kinds have no bearing on an element's properties.
  if (!/^(?:style|declarations|media|supports|layer|scope)$/.test(data.kind)) return '';
  let declarations = '';
  if ('declarations' in data) {
    const isAsWritten = !rule.hasChangedBlock && isSelfContained(data.declarations);
    declarations = `${isAsWritten ? data.declarations : blockSource(rule.block)};`;
  }
  if (data.kind === 'declarations') return declarations;
  const prelude = serializePrelude(data);
  if (data.kind === 'media' && !isSelfContained(prelude)) return '';
  return `${prelude} {${declarations}${rule.rules.map(sourceOf).join('')}}`;
}

function piecesOf({ rules, headLength, owner }: SheetState, media: string): SheetText[] {
  const namespaces = rules.slice(0, headLength).filter(({ data }) => data.kind === 'namespace');
  const head = namespaces.map(serializeRule).join('');
  const pieces: SheetText[] = [];
  let [first, sources] = [rules[0], [head]];
  rules.forEach((rule, index) => {
    sources.push((rule.source ??= sourceOf(rule)));
    // The cuts go by the rules' serial numbers, which an insertion does not change.
    if (rule.serial % RULES_PER_PIECE !== 0 && index < rules.length - 1) return;
    const last = lastSources.get(first);
    const isSame = last?.length === sources.length && last.every((one, at) => one === sources[at]);
    lastSources.set(first, sources);
    const text = isSame ? lastTexts.get(first)!.text : sources.join('');
    pieces.push(stableText(first, text, media, owner));
    [first, sources] = [rules[index + 1], [head]];
  });
  return pieces;
}

function textsOf(sheet: SheetState): SheetText[] {
  if (sheet.isDisabled) return [];
  if (sheet.texts !== null) return sheet.texts;
  const media = sheet.media.queries.join(', ');
  const { text, owner } = sheet;
  return (sheet.texts =
    text === null ? piecesOf(sheet, media) : [stableText(owner ?? sheet, text, media, owner)]);
}

// https://drafts.csswg.org/cssom/#documentorshadowroot-final-css-style-sheets
/** The sheets that apply in a tree, in the order of the cascade. This makes no sheet or rule. */
export function sheetTextsOf(root: Document | ShadowRoot): SheetText[] {
  const texts: SheetText[] = [];
  let preferredTitle: string | undefined;
  for (const element of styleElementsOf(root)) {
    // Sheets with different titles are alternatives, of which the first applies.
    const title = titleOf(element);
    if (title !== null && title !== (preferredTitle ??= title)) continue;
    const sheet = existingSheetOf(element);
    if (sheet !== undefined) for (const text of textsOf(sheet)) texts.push(text);
    else
      texts.push(
        stableText(element, styleText(element), styleAttribute(element, 'media'), element),
      );
  }
  return texts.concat(adoptedSheetsIfAny(root).flatMap((sheet) => textsOf(sheet[STATE])));
}
