import type { Element } from '../../dom/element';
import type { HTMLCollectionOf } from '../../dom/html-collection';
import type { NodeStore } from '../../dom/node-store';
import { ID, STORE } from '../../dom/slots';
import { wrap } from '../../dom/wrappers';
import * as Known from '../../native/generated/names';
import { requireArguments } from '../../webidl/conversions';
import { include } from '../../webidl/interface';
import { toLong } from '../conversions';
import {
  HTMLTableCellElement,
  HTMLTableRowElement,
  HTMLTableSectionElement,
} from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import { insertPart, partsOf } from './parts';

export function isSection(store: NodeStore, id: number): boolean {
  const name = store.htmlName(id);
  return name === Known.THEAD || name === Known.TBODY || name === Known.TFOOT;
}

/** The index of a part in an ancestor's list, if that ancestor has the given name. */
function indexIn(owner: number, name: number, part: Element): number {
  const store = part[STORE];
  return store.htmlName(owner) === name ? partsOf(wrap(store, owner)).indexOf(part) : -1;
}

export abstract class SectionMembers extends HTMLElement {
  get rows(): HTMLCollectionOf<HTMLTableRowElement> {
    return partsOf(this).collection();
  }

  // https://html.spec.whatwg.org/#dom-tbody-insertrow
  insertRow(index: number = -1): HTMLTableRowElement {
    return insertPart('tr', this, toLong(index));
  }

  deleteRow(index: number): void {
    requireArguments(arguments.length, 1, 'deleteRow');
    partsOf(this).delete(toLong(index));
  }
}

export abstract class RowMembers extends HTMLElement {
  // https://html.spec.whatwg.org/#dom-tr-rowindex
  get rowIndex(): number {
    const store = this[STORE];
    const parent = store.parent(this[ID]);
    return indexIn(isSection(store, parent) ? store.parent(parent) : parent, Known.TABLE, this);
  }

  // https://html.spec.whatwg.org/#dom-tr-sectionrowindex
  get sectionRowIndex(): number {
    const store = this[STORE];
    const parent = store.parent(this[ID]);
    return indexIn(parent, isSection(store, parent) ? store.htmlName(parent) : Known.TABLE, this);
  }

  get cells(): HTMLCollectionOf<HTMLTableCellElement> {
    return partsOf(this).collection();
  }

  // https://html.spec.whatwg.org/#dom-tr-insertcell
  insertCell(index: number = -1): HTMLTableCellElement {
    return insertPart('td', this, toLong(index));
  }

  deleteCell(index: number): void {
    requireArguments(arguments.length, 1, 'deleteCell');
    partsOf(this).delete(toLong(index));
  }
}

export abstract class CellMembers extends HTMLElement {
  get cellIndex(): number {
    return indexIn(this[STORE].parent(this[ID]), Known.TR, this);
  }
}

include(HTMLTableSectionElement, SectionMembers);
include(HTMLTableRowElement, RowMembers);
include(HTMLTableCellElement, CellMembers);
