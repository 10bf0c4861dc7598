// A style element's sheet is made when a program first asks for it. From then on, hooks drop it at
// each change after which a browser would make a new one.

import type { Element } from '../../dom/element';
import { hostOf, isShadowRoot } from '../../dom/algorithms/shadow';
import { enableHooks, hooks } from '../../dom/hooks';
import type { Node } from '../../dom/node';
import { parentOf } from '../../dom/node-checks';
import { STORE } from '../../dom/slots';
import { canonicalMediaQueries } from '../../native/sheets';
import { advanceSheetsVersion, type SheetState } from './sheet-state';
import { hasCSSType, isInDocument, styleAttribute } from './style-elements';
import { createElementSheet } from './style-sheet';

const sheets = new WeakMap<Node, SheetState>();

/**
 * For each node on the way from a document to an element with a sheet, its children on such ways.
 * So removing a subtree costs nothing unless it has a sheet.
 */
const ways = new WeakMap<Node, Set<Node>>();

function markWayTo(element: Element): void {
  if (ways.has(element)) return;
  ways.set(element, new Set());
  for (let node: Node = element; ;) {
    const parent = isShadowRoot(node) ? hostOf(node) : parentOf(node);
    if (parent === null) return;
    if (ways.has(parent)) return void ways.get(parent)!.add(node);
    ways.set(parent, new Set([node]));
    node = parent;
  }
}

// https://drafts.csswg.org/cssom/#remove-a-css-style-sheet
function dropSheet(node: Node | null): void {
  const sheet = node && sheets.get(node);
  if (!sheet) return;
  sheet.owner = null;
  sheets.delete(node);
  advanceSheetsVersion();
}

let hasHooks = false;

// https://html.spec.whatwg.org/#update-a-style-block
function addHooks(): void {
  hasHooks = true;
  hooks.push({
    inserted: (_, parent) => dropSheet(parent),
    dataReplaced: (node) => dropSheet(parentOf(node)),
    removed(node, oldParent) {
      dropSheet(oldParent);
      if (!ways.get(oldParent)?.delete(node)) return;
      const below = [node];
      for (const next of below) {
        dropSheet(next);
        for (const child of ways.get(next)!) below.push(child);
        ways.delete(next);
      }
    },
    attributeChanged(element, name) {
      const sheet = sheets.get(element);
      if (sheet === undefined) return;
      if (!hasCSSType(element)) dropSheet(element);
      else if (element[STORE].name(name).qualified === 'media')
        sheet.media.set(canonicalMediaQueries(styleAttribute(element, 'media')));
    },
  });
}

/** Makes none. */
export function existingSheetOf(element: Element): SheetState | undefined {
  return sheets.get(element);
}

export function sheetOf(element: Element): SheetState | null {
  let sheet = sheets.get(element);
  if (sheet !== undefined || !isInDocument(element) || !hasCSSType(element)) return sheet ?? null;
  if (!hasHooks) addHooks();
  enableHooks(element);
  markWayTo(element);
  sheets.set(element, (sheet = createElementSheet(element)));
  return sheet;
}
