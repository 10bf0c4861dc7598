// The envelope of a document: which build made it, and whether it arrived whole.

import { types } from 'node:util';
import { transferCalls } from '../native/transfer';

/** What `transferDocument` makes for `receiveDocument`. Pass it on as it is. */
export interface DocumentMessage {
  readonly fleetdom: string;
  readonly checksum: string;
  readonly buffers: readonly ArrayBuffer[];
}

export function invalidMessageError(reason: string): Error {
  return Object.assign(new Error(`receiveDocument refused the message: ${reason}.`), {
    code: 'ERR_INVALID_DOCUMENT_MESSAGE',
  });
}

/** The first buffer is the document's store. */
export function packMessage(buffers: ArrayBuffer[]): DocumentMessage {
  return { fleetdom: transferCalls.buildId(), checksum: transferCalls.checksum(buffers), buffers };
}

/** Takes the buffers out of a message, so that no two documents ever share them. */
export function unpackMessage(message: DocumentMessage): ArrayBuffer[] {
  const { fleetdom: build, checksum, buffers: listed } = Object(message) as DocumentMessage;
  if (typeof build !== 'string') {
    throw new TypeError('receiveDocument needs the `message` that transferDocument returned.');
  }
  const ownBuild = transferCalls.buildId();
  if (build !== ownBuild) {
    throw invalidMessageError(
      `it is from another build of fleetdom, ${build}, and this one is ${ownBuild}`,
    );
  }
  const buffers = Array.isArray(listed) ? [...listed] : [];
  if (buffers.length === 0 || !buffers.every(types.isArrayBuffer)) {
    throw invalidMessageError('its buffers are missing, as happens when it is sent as JSON');
  }
  if (new Set(buffers).size < buffers.length) throw invalidMessageError('it lists a buffer twice');
  if (buffers[0].byteLength === 0)
    throw invalidMessageError('it was already received, or posted elsewhere');
  if (transferCalls.checksum(buffers) !== checksum) throw invalidMessageError('it is damaged');
  const problem = transferCalls.validateStore(buffers[0]);
  if (problem !== null) throw invalidMessageError(`it is damaged (${problem})`);
  try {
    return structuredClone(buffers, { transfer: buffers });
  } catch {
    throw invalidMessageError('one of its buffers was posted elsewhere');
  }
}
