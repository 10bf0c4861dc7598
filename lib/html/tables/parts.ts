// The live lists of rows and cells, and the edits that go by an index in one.

import { createHTMLElement } from '../../dom/algorithms/create';
import { insert, remove } from '../../dom/algorithms/mutation';
import type { Element } from '../../dom/element';
import { createHTMLCollection, type HTMLCollectionOf } from '../../dom/html-collection';
import { LiveList, type Filter, type NodeSource } from '../../dom/lists/live-list';
import type { Node } from '../../dom/node';
import type { NodeStore } from '../../dom/node-store';
import { sameObject } from '../../dom/rare-data';
import { ID, STORE } from '../../dom/slots';
import * as Known from '../../native/generated/names';
import { domException } from '../../webidl/exceptions';
import { childrenNamed } from '../collections';

/** The rows of a table's sections of one kind. Rows directly in the table count as body rows. */
function rowsInSections(table: Node, section: number): Filter {
  const holdsRows = (store: NodeStore, id: number): boolean =>
    id === table[ID]
      ? section === Known.TBODY
      : store.htmlName(id) === section && store.parent(id) === table[ID];
  const accepts = (store: NodeStore, id: number): boolean =>
    store.htmlName(id) === Known.TR && holdsRows(store, store.parent(id));
  const collect = (store: NodeStore, parent: number, rows: number[]): number[] => {
    if (parent !== table[ID] && !holdsRows(store, parent)) return rows;
    for (let id = store.firstChild(parent); id !== 0; id = store.nextSibling(id)) {
      if (accepts(store, id)) rows.push(id);
      // This goes one level down at most, since only the table's children are sections.
      else if (parent === table[ID]) collect(store, id, rows);
    }
    return rows;
  };
  return {
    isDeep: true,
    readsAttributes: false,
    accepts,
    findAll: (store, root) => collect(store, root, []),
  };
}

// https://html.spec.whatwg.org/#dom-table-rows
/** Header rows come first and footer rows last, wherever their sections are. */
class TableRows implements NodeSource<Element> {
  private readonly groups: LiveList<Element>[];

  constructor(table: Node) {
    this.groups = [Known.THEAD, Known.TBODY, Known.TFOOT].map(
      (section) => new LiveList(table, rowsInSections(table, section)),
    );
  }

  get length(): number {
    const [head, body, foot] = this.groups;
    return head.length + body.length + foot.length;
  }

  item(index: number): Element | null {
    let rest = index;
    for (const group of this.groups) {
      const { length } = group;
      if (rest < length) return group.item(rest);
      rest -= length;
    }
    return null;
  }
}

/** The rows of a table or a section, or the cells of a row. */
export class Parts {
  readonly list: NodeSource<Element>;
  private exposed: HTMLCollectionOf<Element> | null = null;
  private lastFound = 0;

  constructor(list: NodeSource<Element>) {
    this.list = list;
  }

  collection<T extends Element>(): HTMLCollectionOf<T> {
    return (this.exposed ??= createHTMLCollection(this.list)) as HTMLCollectionOf<T>;
  }

  /** Searches outwards from the last answer, so that reading `rowIndex` of each row is linear. */
  indexOf(part: Element): number {
    const { list } = this;
    const { length } = list;
    for (let step = 0; step < length; step++) {
      const offset = step % 2 === 0 ? length - step / 2 : (step + 1) / 2;
      const index = (this.lastFound + offset) % length;
      if (list.item(index) === part) return (this.lastFound = index);
    }
    return -1;
  }

  /** The part that a new one at an index goes before, or `null` at the end. */
  successorAt(index: number): Element | null {
    if (index < -1 || index > this.list.length) throw this.outOfRange(index);
    return index === -1 ? null : this.list.item(index);
  }

  last(): Element | null {
    const { length } = this.list;
    return length === 0 ? null : this.list.item(length - 1);
  }

  delete(index: number): void {
    if (index < -1 || index >= this.list.length) throw this.outOfRange(index);
    const part = index === -1 ? this.last() : this.list.item(index);
    if (part !== null) remove(part);
  }

  private outOfRange(index: number): DOMException {
    const { length } = this.list;
    return domException('IndexSizeError', `The index ${index} is outside a list of ${length}.`);
  }
}

function listFor(owner: Node): NodeSource<Element> {
  const name = owner[STORE].htmlName(owner[ID]);
  if (name === Known.TABLE) return new TableRows(owner);
  const filter = name === Known.TR ? childrenNamed(Known.TD, Known.TH) : childrenNamed(Known.TR);
  return new LiveList(owner, filter);
}

export function partsOf(owner: Node): Parts {
  return sameObject(owner, 'parts', () => new Parts(listFor(owner)));
}

export function insertNew<T extends Element>(name: string, parent: Node, child: Node | null): T {
  const element = createHTMLElement<T>(parent, name);
  insert(element, parent, child);
  return element;
}

/** Adds a row to a section, or a cell to a row. */
export function insertPart<T extends Element>(name: string, owner: Node, index: number): T {
  return insertNew(name, owner, index === -1 ? null : partsOf(owner).successorAt(index));
}
