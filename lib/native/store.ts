import { native } from './binding';
import { fromNative } from './errors';
import * as Kind from './generated/kinds';
import * as L from './generated/layout';
import * as Known from './generated/names';
import { makeHead } from './head';
import { KNOWN_IDS } from './names';
import { StoreReader } from './store-reader';

/** The id of a store's first node, which is the document in a document's store. */
export { FIRST_NODE } from './generated/layout';

/** The bits of a shadow root's options. */
export const Shadow: Record<
  | 'ROOT'
  | 'CLOSED'
  | 'DELEGATES_FOCUS'
  | 'MANUAL_SLOTS'
  | 'CLONABLE'
  | 'SERIALIZABLE'
  | 'DECLARATIVE',
  number
> = {
  ROOT: L.SHADOW_ROOT,
  CLOSED: L.SHADOW_CLOSED,
  DELEGATES_FOCUS: L.SHADOW_DELEGATES_FOCUS,
  MANUAL_SLOTS: L.SHADOW_MANUAL_SLOTS,
  CLONABLE: L.SHADOW_CLONABLE,
  SERIALIZABLE: L.SHADOW_SERIALIZABLE,
  DECLARATIVE: L.SHADOW_DECLARATIVE,
};

/** A buffer whose first node is of a kind and has nothing else. */
export function emptyBuffer(kind: number): ArrayBuffer {
  return native.createStore(kind);
}

/** The primitive writes. A store grows as they need, and ids stay as they are when it does. */
export class Store extends StoreReader {
  declare private plainNames: Map<string, number> | null;
  /** Rises at a change that styles can depend on, and that is neither to children nor attributes. */
  declare stateVersion: number;

  constructor(buffer: ArrayBuffer) {
    super(buffer);
    this.plainNames = null;
    this.stateVersion = 0;
  }

  /** Called by the native side. */
  replaceBuffer(buffer: ArrayBuffer): void {
    this.view(buffer);
  }

  /** The `Shadow` bits of a shadow root, and 0 for any other node. */
  shadowOptions(id: number): number {
    return this.kind(id) === Kind.FRAGMENT ? this.dataStart(id) : 0;
  }

  /** The id of an element's shadow root, or 0. */
  shadowRoot(id: number): number {
    const fragment = this.hostedFragment(id);
    return fragment !== 0 && this.shadowOptions(fragment) !== 0 ? fragment : 0;
  }

  /** The id of a name with no namespace and no prefix. */
  intern(text: string): number {
    let name = KNOWN_IDS.get(text) ?? this.plainNames?.get(text);
    if (name === undefined) {
      name = this.internIn(Known.EMPTY, text, false);
      // The key is our own copy: the caller's string may be a slice that pins a whole page.
      (this.plainNames ??= new Map()).set(this.name(name).qualified, name);
    }
    return name;
  }

  internQualified(namespace: string | null, qualified: string, isPrefixed: boolean): number {
    if (namespace === null && !isPrefixed) return this.intern(qualified);
    return this.internIn(this.intern(namespace ?? ''), qualified, isPrefixed);
  }

  private internIn(namespace: number, qualified: string, isPrefixed: boolean): number {
    try {
      return native.internName(this.buffer, this, namespace, qualified, isPrefixed);
    } catch (error) {
      throw fromNative(error);
    }
  }

  /** Adds an element or a fragment. */
  addNode(head: number): number {
    try {
      return native.createNode(this.buffer, this, head);
    } catch (error) {
      throw fromNative(error);
    }
  }

  addCharacterData(head: number, data: string): number {
    try {
      return native.createCharacterData(this.buffer, this, head, data);
    } catch (error) {
      throw fromNative(error);
    }
  }

  addDoctype(name: string, publicId: string, systemId: string, inert: boolean): number {
    const head = makeHead(Kind.DOCTYPE, 0, this.intern(name), inert);
    try {
      return native.createDoctype(this.buffer, this, head, publicId, systemId);
    } catch (error) {
      throw fromNative(error);
    }
  }

  /** Adds a copy of a subtree of any store, with its nodes numbered as `listSubtree` has them. */
  addCopy(source: StoreReader, id: number, inert: boolean): number {
    try {
      return native.copySubtree(source.buffer, id, this.buffer, this, inert);
    } catch (error) {
      throw fromNative(error);
    }
  }

  /** Adds a clone of a node of any store. Of shadow roots, it has just the clonable ones. */
  addClone(source: StoreReader, id: number, deep: boolean, inert: boolean): number {
    try {
      return native.cloneNode(source.buffer, id, deep, this.buffer, this, inert);
    } catch (error) {
      throw fromNative(error);
    }
  }

  /** A new buffer whose first node is a deep clone. */
  cloneToBuffer(id: number): ArrayBuffer {
    return native.cloneToStore(this.buffer, id);
  }

  /** Sets the `Shadow` bits of an element's shadow root, which is added if there is none. */
  attachShadow(host: number, options: number): number {
    this.stateVersion++;
    try {
      return native.attachShadow(this.buffer, this, host, options);
    } catch (error) {
      throw fromNative(error);
    }
  }

  /** A new buffer with copies of some roots from `from` on: at least one, and none from `to` on. */
  repack(roots: Int32Array<ArrayBuffer>, from: number, to: number): ArrayBuffer {
    try {
      return native.repack(this.buffer, roots.buffer, from, to);
    } catch (error) {
      throw fromNative(error);
    }
  }

  /** Inserts a node that has no parent, or the children of a fragment. */
  insert(parent: number, node: number, before: number): void {
    native.insert(this.buffer, parent, node, before);
  }

  detach(id: number): void {
    native.detach(this.buffer, id);
  }

  detachChildren(id: number): void {
    native.detachChildren(this.buffer, id);
  }

  setInert(root: number, inert: boolean): void {
    native.setInert(this.buffer, root, inert);
  }

  writeData(id: number, data: string, append: boolean): void {
    this.stateVersion++;
    try {
      native.writeData(this.buffer, this, id, data, append);
    } catch (error) {
      throw fromNative(error);
    }
  }

  /** Replaces the attribute at a position. The position after the last one appends. */
  writeAttribute(id: number, position: number, name: number, value: string): void {
    try {
      native.writeAttribute(this.buffer, this, id, position, name, value);
    } catch (error) {
      throw fromNative(error);
    }
  }

  removeAttribute(id: number, position: number): void {
    native.removeAttribute(this.buffer, id, position);
  }
}
