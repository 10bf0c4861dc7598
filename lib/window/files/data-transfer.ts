// https://html.spec.whatwg.org/#the-datatransfer-interface
// Only a program makes one, so its store can always be read and written.

import { File } from 'node:buffer';
import { setTimeout } from 'node:timers';
import type { Element } from '../../dom/element';
import { reportException } from '../../dom/events/report-exception';
import { notOfType, toElement } from '../../dom/node-checks';
import { FileList } from '../../html/forms/file-list';
import { asciiLowercase } from '../../native/names';
import {
  requireArguments,
  soleString,
  toDOMString,
  toUnsignedLong,
} from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import { createFixedList } from '../../webidl/fixed-list';
import type { HostInstance } from '../../webidl/host-types';
import { defineArrayIteration, defineInterface } from '../../webidl/interface';
import { createPlatformObject, SOURCE } from '../../webidl/platform-object';

const DATA: unique symbol = Symbol('data');

/** An item that has left its list has no data. */
export class DataTransferItem {
  /** @internal */
  declare [DATA]: { type: string; value: string | File } | null;

  constructor() {
    illegalConstructor();
  }

  get kind(): string {
    if (this[DATA] === null) return '';
    return typeof this[DATA].value === 'string' ? 'string' : 'file';
  }

  get type(): string {
    return this[DATA]?.type ?? '';
  }

  getAsString(callback: ((data: string) => void) | null): void {
    requireArguments(arguments.length, 1, 'getAsString');
    if (callback === null || callback === undefined) return;
    if (typeof callback !== 'function') throw notOfType('Function', 'getAsString');
    const value = this[DATA]?.value;
    if (typeof value !== 'string') return;
    setTimeout(() => {
      try {
        callback(value);
      } catch (error) {
        reportException(error);
      }
    });
  }

  getAsFile(): HostInstance<'File'> | null {
    const value = this[DATA]?.value;
    return value instanceof File ? value : null;
  }
}

// https://html.spec.whatwg.org/#drag-data-store
class DataStore {
  items: DataTransferItem[] = [];
  dropEffect = 'none';
  effectAllowed = 'none';
  /** These two stay the same objects until the items change. */
  files?: FileList;
  types?: readonly string[];
  readonly list: DataTransferItemList = createPlatformObject(DataTransferItemList.prototype, this);

  get length(): number {
    return this.items.length;
  }

  item(index: number): DataTransferItem | null {
    return this.items[index] ?? null;
  }

  textOf(type: string): DataTransferItem | undefined {
    return this.items.find((item) => item.kind === 'string' && item.type === type);
  }

  add(type: string, value: string | File): DataTransferItem {
    const item = Object.create(DataTransferItem.prototype) as DataTransferItem;
    item[DATA] = { type, value };
    this.items.push(item);
    this.files = this.types = undefined;
    return item;
  }

  remove(test: (item: DataTransferItem, index: number) => boolean): void {
    const removed = this.items.filter(test);
    if (removed.length === 0) return;
    for (const item of removed) item[DATA] = null;
    this.items = this.items.filter((item) => item[DATA] !== null);
    this.files = this.types = undefined;
  }
}

export interface DataTransferItemList {
  [index: number]: DataTransferItem;
  [Symbol.iterator](): ArrayIterator<DataTransferItem>;
}

export class DataTransferItemList {
  /** @internal */
  declare [SOURCE]: DataStore;

  constructor() {
    illegalConstructor();
  }

  get length(): number {
    return this[SOURCE].length;
  }

  add(data: string, type: string): DataTransferItem | null;
  add(data: HostInstance<'File'>): DataTransferItem | null;
  add(data: unknown, ...rest: unknown[]): DataTransferItem | null {
    if (rest.length === 0) {
      if (data instanceof File) return this[SOURCE].add(data.type, data);
      throw notOfType('File', 'add');
    }
    const [text, type] = [toDOMString(data), asciiLowercase(toDOMString(rest[0]))];
    if (this[SOURCE].textOf(type))
      throw domException('NotSupportedError', `There is already an item of type '${type}'.`);
    return this[SOURCE].add(type, text);
  }

  remove(index: number): void {
    requireArguments(arguments.length, 1, 'remove');
    const wanted = toUnsignedLong(index);
    this[SOURCE].remove((_, at) => at === wanted);
  }

  clear(): void {
    this[SOURCE].remove(() => true);
  }
}

function typeOfFormat(format: string): string {
  const type = asciiLowercase(format.trim());
  return type === 'text' ? 'text/plain' : type === 'url' ? 'text/uri-list' : type;
}

type DropEffect = 'none' | 'copy' | 'link' | 'move';
type AllowedEffect = DropEffect | 'copyLink' | 'copyMove' | 'linkMove' | 'all' | 'uninitialized';

export class DataTransfer {
  /** @internal */
  declare [DATA]: DataStore;

  constructor() {
    Object.defineProperty(this, DATA, { value: new DataStore() });
  }

  get dropEffect(): DropEffect {
    return this[DATA].dropEffect as DropEffect;
  }

  set dropEffect(value: DropEffect) {
    const effect = toDOMString(value);
    if (/^(none|copy|link|move)$/.test(effect)) this[DATA].dropEffect = effect;
  }

  get effectAllowed(): AllowedEffect {
    return this[DATA].effectAllowed as AllowedEffect;
  }

  set effectAllowed(value: AllowedEffect) {
    const effect = toDOMString(value);
    if (/^(none|copy(Link|Move)?|link(Move)?|move|all|uninitialized)$/.test(effect))
      this[DATA].effectAllowed = effect;
  }

  get items(): DataTransferItemList {
    return this[DATA].list;
  }

  get types(): readonly string[] {
    const { items } = this[DATA];
    const types = items.filter(({ kind }) => kind === 'string').map(({ type }) => type);
    if (types.length < items.length) types.push('Files');
    return (this[DATA].types ??= Object.freeze(types));
  }

  get files(): FileList {
    const store = this[DATA];
    return (store.files ??= createFixedList(
      FileList,
      store.items.flatMap((item) => item.getAsFile() ?? []),
    ));
  }

  getData(format: string): string {
    const name = soleString(arguments.length, format, 'getData');
    const text = (this[DATA].textOf(typeOfFormat(name))?.[DATA]!.value ?? '') as string;
    if (asciiLowercase(name.trim()) !== 'url') return text;
    return text.split(/\r?\n/).find((line) => line !== '' && !line.startsWith('#')) ?? '';
  }

  setData(format: string, data: string): void {
    requireArguments(arguments.length, 2, 'setData');
    const [type, text] = [typeOfFormat(toDOMString(format)), toDOMString(data)];
    const old = this[DATA].textOf(type);
    this[DATA].remove((item) => item === old);
    this[DATA].add(type, text);
  }

  clearData(format: string | undefined = undefined): void {
    const type = format === undefined ? null : typeOfFormat(toDOMString(format));
    this[DATA].remove((item) => item.kind === 'string' && (type === null || item.type === type));
  }

  /** No member gives the image back, and nothing draws it. */
  setDragImage(image: Element, _x: number, _y: number): void {
    requireArguments(arguments.length, 3, 'setDragImage');
    toElement(image, 'setDragImage');
  }
}

defineInterface(DataTransferItem);
defineInterface(DataTransferItemList);
defineArrayIteration(DataTransferItemList, false);
defineInterface(DataTransfer);
