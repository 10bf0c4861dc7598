import { isSharedArrayBuffer } from 'node:util/types';
import type { Bytes } from './encoding';

export function lostBytes(caller: string): TypeError {
  return new TypeError(`${caller} was given bytes whose buffer is now detached or too short.`);
}

/** Bytes that the binary may borrow. Those that have gone must not pass for an empty input. */
export function toBytes(given: Uint8Array | ArrayBuffer, caller: string): Bytes {
  if (ArrayBuffer.isView(given) && given.length > 0 && !isSharedArrayBuffer(given.buffer))
    return given as Bytes;
  try {
    // This copies an array, and views a buffer. It throws for either if the bytes have gone.
    return new Uint8Array(given as Uint8Array);
  } catch (error) {
    throw error instanceof TypeError ? lostBytes(caller) : error;
  }
}
