// https://w3c.github.io/FileAPI/#APIASynch

import { Blob } from 'node:buffer';
import { MIMEType, TextDecoder } from 'node:util';
import type { Document } from '../../dom/document';
import { ProgressEvent } from '../../dom/events/data-events';
import { fireEvent } from '../../dom/events/dispatch';
import {
  EventTarget,
  type AddEventListenerOptions,
  type EventListenerOptions,
  type EventListenerOrEventListenerObject,
} from '../../dom/events/event-target';
import { defineHandlers, type EventHandlers } from '../../dom/events/handlers';
import { VIEW } from '../../dom/events/slots';
import { notOfType } from '../../dom/node-checks';
import { browsingContextOf } from '../../html/browsing-context';
import { toDOMString } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import type { HostInstance } from '../../webidl/host-types';
import { defineInterface } from '../../webidl/interface';

const [EMPTY, LOADING, DONE] = [0, 1, 2] as const;
const STATE: unique symbol = Symbol('state');

type Result = string | ArrayBuffer;

interface ReaderState {
  readyState: 0 | 1 | 2;
  result: Result | null;
  error: HostInstance<'DOMException'> | null;
  /** The read whose tasks still count. */
  read: object | null;
  queueTask(steps: () => void): void;
}

function fire(reader: FileReader, type: string, loaded: number, total: number): void {
  fireEvent(reader, type, { lengthComputable: total > 0, loaded, total }, ProgressEvent);
}

// https://w3c.github.io/FileAPI/#readOperation
function read(
  reader: FileReader,
  blob: unknown,
  convert: (bytes: Buffer, type: string) => Result,
): void {
  if (!(blob instanceof Blob)) throw notOfType('Blob', 'A FileReader');
  const state = reader[STATE];
  if (state.readyState === LOADING) throw domException('InvalidStateError', 'The reader is busy.');
  const token = {};
  Object.assign(state, { readyState: LOADING, result: null, error: null, read: token });
  const queue = (steps: () => void): void => state.queueTask(() => state.read === token && steps());
  const finish = (type: string, loaded: number, outcome: Partial<ReaderState>): void =>
    queue(() => {
      Object.assign(state, outcome, { readyState: DONE });
      fire(reader, type, loaded, blob.size);
      // A task of its own lets the microtasks of `load` run first. A new read cancels it.
      queue(() => fire(reader, 'loadend', loaded, blob.size));
    });

  queue(() => fire(reader, 'loadstart', 0, blob.size));
  Blob.prototype.arrayBuffer
    .call(blob)
    .then((buffer) => {
      const result = convert(Buffer.from(buffer), blob.type);
      if (blob.size > 0) queue(() => fire(reader, 'progress', blob.size, blob.size));
      finish('load', blob.size, { result });
    })
    .catch((cause: Error) =>
      finish('error', 0, { error: new DOMException(cause.message, 'NotReadableError') }),
    );
}

function decoderFor(label: () => string | null | undefined): TextDecoder | undefined {
  try {
    return new TextDecoder(label() ?? '');
  } catch {
    // The standard goes on to the next source of an encoding.
    return undefined;
  }
}

const BYTE_ORDER_MARKS = { 'utf-8': 'efbbbf', 'utf-16be': 'feff', 'utf-16le': 'fffe' };

// https://w3c.github.io/FileAPI/#blob-package-data
function decode(bytes: Buffer, type: string, label: string | undefined): string {
  const start = bytes.toString('hex', 0, 3);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => start.startsWith(mark))?.[0];
  const decoder =
    decoderFor(() => marked ?? label) ??
    decoderFor(() => new MIMEType(type).params.get('charset')) ??
    new TextDecoder();
  // Without `stream`, some versions of Node read windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export interface FileReaderEventMap extends Record<
  'abort' | 'error' | 'load' | 'loadend' | 'loadstart' | 'progress',
  ProgressEvent<FileReader>
> {}

export interface FileReader extends EventHandlers<FileReaderEventMap, FileReader> {
  addEventListener<K extends keyof FileReaderEventMap>(
    type: K,
    listener: (this: FileReader, ev: FileReaderEventMap[K]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<K extends keyof FileReaderEventMap>(
    type: K,
    listener: (this: FileReader, ev: FileReaderEventMap[K]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

export class FileReader extends EventTarget {
  /** @internal */
  declare [STATE]: ReaderState;

  declare static readonly EMPTY: 0;
  declare static readonly LOADING: 1;
  declare static readonly DONE: 2;
  declare readonly EMPTY: 0;
  declare readonly LOADING: 1;
  declare readonly DONE: 2;

  constructor() {
    super();
    const queueTask = (steps: () => void): void => void setTimeout(steps);
    this[STATE] = { readyState: EMPTY, result: null, error: null, read: null, queueTask };
  }

  get readyState(): 0 | 1 | 2 {
    return this[STATE].readyState;
  }

  get result(): string | ArrayBuffer | null {
    return this[STATE].result;
  }

  get error(): HostInstance<'DOMException'> | null {
    return this[STATE].error;
  }

  readAsArrayBuffer(blob: HostInstance<'Blob'>): void {
    read(this, blob, (bytes) => new Uint8Array(bytes).buffer);
  }

  readAsBinaryString(blob: HostInstance<'Blob'>): void {
    read(this, blob, (bytes) => bytes.toString('latin1'));
  }

  readAsText(blob: HostInstance<'Blob'>, encoding: string | undefined = undefined): void {
    const label = encoding === undefined ? undefined : toDOMString(encoding);
    read(this, blob, (bytes, type) => decode(bytes, type, label));
  }

  readAsDataURL(blob: HostInstance<'Blob'>): void {
    read(
      this,
      blob,
      (bytes, type) =>
        `data:${type || 'application/octet-stream'};base64,${bytes.toString('base64')}`,
    );
  }

  // https://w3c.github.io/FileAPI/#abort
  abort(): void {
    const state = this[STATE];
    state.result = null;
    if (state.readyState !== LOADING) return;
    Object.assign(state, { readyState: DONE, read: null });
    fire(this, 'abort', 0, 0);
    if (state.read === null) fire(this, 'loadend', 0, 0);
  }
}

defineHandlers('abort error load loadend loadstart progress', FileReader);
defineInterface(FileReader, { constants: { EMPTY, LOADING, DONE } });

/** A stand-in for the constructor, whose readers report to a document's window and end with it. */
export function bindFileReader(document: Document): typeof FileReader {
  const context = browsingContextOf(document)!;
  return new Proxy(FileReader, {
    construct(target, values, newTarget) {
      const reader = Reflect.construct(target, values, newTarget) as FileReader;
      reader[VIEW] = document[VIEW];
      reader[STATE].queueTask = (steps) => context.queueTask(steps);
      return reader;
    },
  });
}
