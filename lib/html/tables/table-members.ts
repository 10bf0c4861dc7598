import { createHTMLElement } from '../../dom/algorithms/create';
import { insert, preInsert, remove } from '../../dom/algorithms/mutation';
import type { Element } from '../../dom/element';
import type { HTMLCollectionOf } from '../../dom/html-collection';
import type { Node } from '../../dom/node';
import {
  firstChildOf,
  nextSiblingOf,
  notOfType,
  parentOf,
  toNullableNode,
} from '../../dom/node-checks';
import { withReactions } from '../../dom/reactions';
import { ID, STORE } from '../../dom/slots';
import { wrapOrNull } from '../../dom/wrappers';
import * as Known from '../../native/generated/names';
import { findChild } from '../../native/walks';
import { requireArguments } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { include } from '../../webidl/interface';
import { childrenNamed, sameCollection } from '../collections';
import { toLong } from '../conversions';
import {
  HTMLTableElement,
  type HTMLTableCaptionElement,
  type HTMLTableRowElement,
  type HTMLTableSectionElement,
} from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import { insertNew, partsOf } from './parts';
import { isSection } from './row-members';

function firstNamed<T extends Element>(table: Node, name: number): T | null {
  const store = table[STORE];
  return wrapOrNull<T>(
    store,
    findChild(store, table[ID], (id) => store.htmlName(id) === name),
  );
}

function lastBody(table: Node): Node | null {
  const store = table[STORE];
  let id = store.lastChild(table[ID]);
  while (id !== 0 && store.htmlName(id) !== Known.TBODY) id = store.previousSibling(id);
  return wrapOrNull(store, id);
}

/** The child that a new caption, header or footer goes before. */
function placeFor(table: Node, name: number): Node | null {
  if (name !== Known.THEAD) return name === Known.CAPTION ? firstChildOf(table) : null;
  const store = table[STORE];
  const followsHeader = (id: number): boolean =>
    store.isElement(id) &&
    store.htmlName(id) !== Known.CAPTION &&
    store.htmlName(id) !== Known.COLGROUP;
  return wrapOrNull(store, findChild(store, table[ID], followsHeader));
}

function ensureChild<T extends Element>(table: Node, name: number): T {
  return firstNamed<T>(table, name) ?? insertNew(Known.TEXTS[name], table, placeFor(table, name));
}

function replaceChild(table: Node, name: number, replacement: Node | null): void {
  const current = firstNamed(table, name);
  withReactions(() => {
    if (current !== null) remove(current);
    if (replacement !== null) preInsert(replacement, table, placeFor(table, name));
  });
}

function toSection(value: unknown, name: number, member: string): Node | null {
  const node = toNullableNode(value, member);
  if (node === null || node[STORE].htmlName(node[ID]) === name) return node;
  if (!isSection(node[STORE], node[ID])) throw notOfType('HTMLTableSectionElement', member);
  throw domException('HierarchyRequestError', `${member} must be a ${Known.TEXTS[name]} element.`);
}

export abstract class TableMembers extends HTMLElement {
  // https://html.spec.whatwg.org/#dom-table-caption
  get caption(): HTMLTableCaptionElement | null {
    return firstNamed(this, Known.CAPTION);
  }

  set caption(value: HTMLTableCaptionElement | null) {
    const node = toNullableNode(value, 'caption');
    if (node !== null && node[STORE].htmlName(node[ID]) !== Known.CAPTION)
      throw notOfType('HTMLTableCaptionElement', 'caption');
    replaceChild(this, Known.CAPTION, node);
  }

  createCaption(): HTMLTableCaptionElement {
    return ensureChild(this, Known.CAPTION);
  }

  deleteCaption(): void {
    replaceChild(this, Known.CAPTION, null);
  }

  // https://html.spec.whatwg.org/#dom-table-thead
  get tHead(): HTMLTableSectionElement | null {
    return firstNamed(this, Known.THEAD);
  }

  set tHead(value: HTMLTableSectionElement | null) {
    replaceChild(this, Known.THEAD, toSection(value, Known.THEAD, 'tHead'));
  }

  createTHead(): HTMLTableSectionElement {
    return ensureChild(this, Known.THEAD);
  }

  deleteTHead(): void {
    replaceChild(this, Known.THEAD, null);
  }

  // https://html.spec.whatwg.org/#dom-table-tfoot
  get tFoot(): HTMLTableSectionElement | null {
    return firstNamed(this, Known.TFOOT);
  }

  set tFoot(value: HTMLTableSectionElement | null) {
    replaceChild(this, Known.TFOOT, toSection(value, Known.TFOOT, 'tFoot'));
  }

  createTFoot(): HTMLTableSectionElement {
    return ensureChild(this, Known.TFOOT);
  }

  deleteTFoot(): void {
    replaceChild(this, Known.TFOOT, null);
  }

  get tBodies(): HTMLCollectionOf<HTMLTableSectionElement> {
    return sameCollection(this, 'tBodies', () => childrenNamed(Known.TBODY));
  }

  // https://html.spec.whatwg.org/#dom-table-createtbody
  createTBody(): HTMLTableSectionElement {
    const last = lastBody(this);
    return insertNew('tbody', this, last && nextSiblingOf(last));
  }

  get rows(): HTMLCollectionOf<HTMLTableRowElement> {
    return partsOf(this).collection();
  }

  // https://html.spec.whatwg.org/#dom-table-insertrow
  insertRow(index: number = -1): HTMLTableRowElement {
    const rows = partsOf(this);
    const successor = rows.successorAt(toLong(index));
    const neighbour = successor ?? rows.last();
    const parent = neighbour === null ? lastBody(this) : parentOf(neighbour);
    if (parent !== null) return insertNew('tr', parent, successor);
    const body = createHTMLElement(this, 'tbody');
    const row = insertNew<HTMLTableRowElement>('tr', body, null);
    insert(body, this, null);
    return row;
  }

  deleteRow(index: number): void {
    requireArguments(arguments.length, 1, 'deleteRow');
    partsOf(this).delete(toLong(index));
  }
}

include(HTMLTableElement, TableMembers);
