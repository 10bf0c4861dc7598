// Inserts and removes rules. Each step takes constant time, apart from moving the later rules along.

import { parseRule } from '../../native/sheets';
import { domException } from '../../webidl/exceptions';
import { contextInside, type RuleParent, RuleState, toRuleStates } from './rule-state';
import { isHeadKind, type SheetState } from './sheet-state';

/** The order in which the rules at the head of a sheet must come. */
const HEAD_ORDER = ['layers', 'import', 'namespace'];

export function parseChild(text: string, parent: RuleParent): RuleState | undefined {
  const data = parseRule(text, contextInside(parent, parent.mode));
  return data === null ? undefined : toRuleStates([data], parent)[0];
}

function fitsOrder({ rules, headLength }: SheetState, kind: string, index: number): boolean {
  const rank = HEAD_ORDER.indexOf(kind);
  const rankAt = (at: number): number => HEAD_ORDER.indexOf(rules[at].data.kind);
  if (!isHeadKind(kind) && index >= headLength) return true;
  if (headLength === 0) return rules.slice(0, index).every(({ data }) => data.kind === 'layers');
  if (index > headLength) return false;
  return (
    rank >= 0 &&
    (index === 0 || rankAt(index - 1) <= rank) &&
    (index === headLength || rank <= rankAt(index))
  );
}

function refuseNamespaceChange({ rules, headLength }: SheetState, index: number): void {
  if (Math.max(headLength, index) === rules.length) return;
  const message = 'An @namespace rule cannot come or go while the sheet has rules that may use it.';
  throw domException('InvalidStateError', message);
}

function misplaced(): DOMException {
  return domException('HierarchyRequestError', 'A rule of this kind is not allowed at this place.');
}

function outOfRange(index: number, length: number): DOMException {
  const message = `The index ${index} is out of range, since the list has ${length} rules.`;
  return domException('IndexSizeError', message);
}

// https://drafts.csswg.org/cssom/#insert-a-css-rule
export function insertRule(parent: RuleParent, text: string, index: number): number {
  const { rules } = parent;
  if (index > rules.length) throw outOfRange(index, rules.length);
  const rule = parseChild(text, parent);
  if (rule === undefined) {
    const atTop = parent instanceof RuleState ? parseRule(text, [[], [], true]) : null;
    if (atTop !== null && atTop.kind !== 'style') throw misplaced();
    const shown = text.length > 200 ? `${text.slice(0, 200)}…` : text;
    throw domException('SyntaxError', `'${shown}' is not one valid rule.`);
  }
  const { kind } = rule.data;
  if (!(parent instanceof RuleState)) {
    if (kind === 'import' && parent.isConstructed)
      throw domException('SyntaxError', 'A constructed sheet cannot have an @import rule.');
    if (!fitsOrder(parent, kind, index)) throw misplaced();
    if (kind === 'namespace') refuseNamespaceChange(parent, index);
    if (isHeadKind(kind) || index < parent.headLength)
      parent.headLength = Math.max(parent.headLength, index) + 1;
  }
  rules.splice(index, 0, rule);
  parent.changed();
  return index;
}

// https://drafts.csswg.org/cssom/#remove-a-css-rule
export function deleteRule(parent: RuleParent, index: number): void {
  const { rules } = parent;
  if (index >= rules.length) throw outOfRange(index, rules.length);
  if (!(parent instanceof RuleState) && index < parent.headLength) {
    if (rules[index].data.kind === 'namespace') refuseNamespaceChange(parent, index);
    const last = --parent.headLength;
    if (index === last && rules[last - 1]?.data.kind === 'layers') parent.headLength = 0;
  }
  rules.splice(index, 1)[0].parent = null;
  parent.changed();
}
