import { isSharedArrayBuffer } from 'node:util/types';
import type { Bytes } from './encoding';

export function lostBytes(caller: string): TypeError {
  return new TypeError(`${caller} was given bytes whose buffer is now detached or too short.`);
}

const TYPED_ARRAY: object = Object.getPrototypeOf(Uint8Array.prototype);

/** Reads `buffer` by the built-in getter, since a subclass could override it to return another. */
function realBufferOf(view: Uint8Array): ArrayBufferLike {
  return Reflect.get(TYPED_ARRAY, 'buffer', view);
}

/**
 * Whether a view is empty because its buffer was detached or has shrunk. A view with no length of
 * its own stays valid when its buffer shrinks to nothing, so that counts as a loss too.
 */
export function hasLostBytes(view: Uint8Array): boolean {
  if (view.length > 0) return false;
  const buffer = realBufferOf(view) as ArrayBuffer & { resizable?: boolean };
  if (buffer.resizable && buffer.byteLength === 0) return true;
  try {
    // Like most methods, this throws for a view that lies outside its buffer.
    Uint8Array.prototype.at.call(view, 0);
    return false;
  } catch {
    return true;
  }
}

/**
 * A view that Rust can safely read. Shared memory is copied. A detached buffer throws, since it
 * would otherwise parse as an empty document.
 */
export function toBytes(given: Uint8Array | ArrayBuffer, caller: string): Bytes {
  if (!ArrayBuffer.isView(given)) {
    try {
      return new Uint8Array(given);
    } catch (error) {
      throw error instanceof TypeError ? lostBytes(caller) : error;
    }
  }
  if (hasLostBytes(given)) throw lostBytes(caller);
  // Bun's N-API cannot tell shared memory from other memory, so the binary's own check is not enough.
  if (!isSharedArrayBuffer(realBufferOf(given))) return given as Bytes;
  if (given.buffer === realBufferOf(given)) return new Uint8Array(given);
  throw new TypeError(`${caller} was given shared memory that poses as unshared memory.`);
}
