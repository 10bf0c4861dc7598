// https://drafts.csswg.org/cssom/#dom-documentorshadowroot-adoptedstylesheets

import type { Document } from '../../dom/document';
import { VIEW } from '../../dom/events/slots';
import type { Node } from '../../dom/node';
import { nodeDocument, notOfType } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import { toSequence } from '../../webidl/compound-types';
import { domException } from '../../webidl/exceptions';
import { createObservableArray } from './observable-array';
import { advanceSheetsVersion } from './sheet-state';
import { STATE } from './state-slot';
import type { CSSStyleSheet } from './style-sheet';

interface Adoption {
  readonly sheets: CSSStyleSheet[];
  readonly array: CSSStyleSheet[];
  /** That of the root, when the sheets were last read. */
  document: Document;
}

const adoptions = new WeakMap<Node, Adoption>();

function toSheet(value: unknown): CSSStyleSheet {
  const sheet = value as CSSStyleSheet | null;
  if (sheet && sheet[STATE]?.object === sheet && 'isConstructed' in sheet[STATE]) return sheet;
  throw notOfType('CSSStyleSheet', 'adoptedStyleSheets');
}

/**
 * A browser also refuses a sheet that another window constructed. Here all windows share the class,
 * and a library such as Lit keeps its sheets in modules, which outlive a test's window.
 */
function checkAdoptable(root: Node, value: unknown): void {
  if (!toSheet(value)[STATE].isConstructed)
    throw domException('NotAllowedError', 'Only a constructed sheet can be adopted.');
  if (!nodeDocument(root)[VIEW]) {
    const message = 'Only a document that has a window can adopt a sheet. Call createWindow on it.';
    throw domException('NotAllowedError', message);
  }
}

/** A root that has moved to another document loses its sheets, unless it is in a template. */
function currentAdoption(root: Node): Adoption | undefined {
  const adoption = adoptions.get(root);
  if (adoption === undefined || root[STORE].isInert(root[ID])) return adoption;
  if (adoption.document !== nodeDocument(root)) adoption.sheets.length = 0;
  adoption.document = nodeDocument(root);
  return adoption;
}

export function adoptedSheetsIfAny(root: Node): readonly CSSStyleSheet[] {
  return currentAdoption(root)?.sheets ?? [];
}

export function adoptedSheetsOf(root: Node): CSSStyleSheet[] {
  const existing = currentAdoption(root);
  if (existing !== undefined) return existing.array;
  const sheets: CSSStyleSheet[] = [];
  const check = (value: unknown): void => checkAdoptable(root, value);
  const array = createObservableArray(sheets, check, advanceSheetsVersion);
  adoptions.set(root, { sheets, array, document: nodeDocument(root) });
  return array;
}

export function setAdoptedSheets(root: Node, value: unknown): void {
  const sheets = toSequence(value, 'adoptedStyleSheets', toSheet);
  const array = adoptedSheetsOf(root);
  array.length = 0;
  for (const sheet of sheets) array.push(sheet);
}
