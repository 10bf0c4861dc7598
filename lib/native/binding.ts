import { loadBinary } from '../loader/binary';
import type { Versions } from './versions';

/** What the native side calls when a store has to grow. */
export interface BufferOwner {
  replaceBuffer(buffer: ArrayBuffer): void;
}

type Buffer = ArrayBuffer;

/** The calls of `src/bindings/`. Numbers are node ids, name ids or head words. */
interface Binding {
  /** Copies of the library share a binary, which remembers things by these numbers. */
  nextSerial(): number;
  createStore(head: number): Buffer;
  copySubtree(
    source: Buffer,
    id: number,
    store: Buffer,
    owner: BufferOwner,
    inert: boolean,
  ): number;
  cloneNode(
    source: Buffer,
    id: number,
    deep: boolean,
    store: Buffer,
    owner: BufferOwner,
    inert: boolean,
  ): number;
  cloneToStore(source: Buffer, id: number): Buffer;
  repack(source: Buffer, roots: Buffer, from: number, to: number): Buffer;
  createNode(store: Buffer, owner: BufferOwner, head: number): number;
  createCharacterData(store: Buffer, owner: BufferOwner, head: number, data: string): number;
  createDoctype(
    store: Buffer,
    owner: BufferOwner,
    head: number,
    publicId: string,
    systemId: string,
  ): number;
  internName(
    store: Buffer,
    owner: BufferOwner,
    namespace: number,
    qualified: string,
    isPrefixed: boolean,
  ): number;

  insert(store: Buffer, parent: number, node: number, before: number): void;
  detach(store: Buffer, node: number): void;
  detachChildren(store: Buffer, parent: number): void;
  setInert(store: Buffer, root: number, inert: boolean): void;
  attachShadow(store: Buffer, owner: BufferOwner, host: number, options: number): number;
  writeData(store: Buffer, owner: BufferOwner, node: number, data: string, append: boolean): void;
  writeAttribute(
    store: Buffer,
    owner: BufferOwner,
    element: number,
    position: number,
    name: number,
    value: string,
  ): void;
  removeAttribute(store: Buffer, element: number, position: number): void;

  readSpan(store: Buffer, word: number): string;
  descendantText(store: Buffer, root: number): string;
  serializeHtml(store: Buffer, root: number, outer: boolean, scripting: boolean): string;
  serializeWithShadowRoots(
    store: Buffer,
    root: number,
    scripting: boolean,
    serializable: boolean,
    listed: number[],
  ): string;
  readPseudoAttributes(data: string): string[];
  serializePrettyHtml(store: Buffer, root: number, scripting: boolean): string;
  isEqual(store: Buffer, root: number, other: Buffer, otherRoot: number): boolean;
  checkStore(store: Buffer): string | null;

  matches(
    store: Buffer,
    element: number,
    selector: string,
    mode: number,
    ...versions: Versions
  ): boolean;
  closest(
    store: Buffer,
    element: number,
    selector: string,
    mode: number,
    ...versions: Versions
  ): number;
  queryFirst(
    store: Buffer,
    root: number,
    selector: string,
    mode: number,
    ...versions: Versions
  ): number;
  queryAll(
    store: Buffer,
    root: number,
    selector: string,
    mode: number,
    results: Buffer,
    ...versions: Versions
  ): Buffer;
  findByAttribute(
    store: Buffer,
    root: number,
    name: number,
    value: string | null,
    limit: number,
    results: Buffer,
  ): Buffer;
  findByClasses(
    store: Buffer,
    root: number,
    classes: string,
    quirks: boolean,
    results: Buffer,
  ): Buffer;
  listSubtree(store: Buffer, root: number, results: Buffer): Buffer;
}

export const native: Binding = loadBinary() as Binding;
