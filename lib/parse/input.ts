import { isArrayBuffer, isUint8Array } from 'node:util/types';
import { toBytes } from '../native/bytes';
import type { Bytes } from '../native/encoding';

/** Markup, or the bytes of a document. */
export type Input = string | Uint8Array | ArrayBuffer;

export function typeNameOf(value: unknown): string {
  if (value === null) return 'null';
  return typeof value === 'object' ? (value.constructor?.name ?? 'object') : typeof value;
}

/** `instanceof` would refuse the buffers of another realm, such as a test runner's sandbox. */
export function isInput(value: unknown): value is Input {
  return typeof value === 'string' || ArrayBuffer.isView(value) || isArrayBuffer(value);
}

/** A string, or bytes that no other thread can change while they are read. */
export function toInput(input: Input, caller: string): string | Bytes {
  if (typeof input === 'string') return input;
  if (isUint8Array(input) || isArrayBuffer(input)) return toBytes(input, caller);
  throw new TypeError(
    `${caller} needs a string, a Uint8Array or an ArrayBuffer, but got ${typeNameOf(input)}.`,
  );
}
