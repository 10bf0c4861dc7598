import { deserialize, serialize } from 'node:v8';
import { createXMLDocument } from '../dom/algorithms/construct';
import { DEFAULT_SETTINGS, DocumentState } from '../dom/document-state';
import { isDocument, isNode, notOfType } from '../dom/node-checks';
import { STORE } from '../dom/slots';
import { invalidateStore } from '../dom/transferred';
import { createDocument } from '../dom/wrappers';
import type { Document } from '../index';
import { LocationTable } from '../native/locations';
import { flushPointers } from '../dom/traversal/pointer';
import { dropElementStates, moveDetachedTreesOut, invalidateNodes } from './sender';
import { invalidMessageError, packMessage, unpackMessage, type DocumentMessage } from './message';
import { restoreNodeStates, saveNodeStates, type NodeState } from './node-state';

/** The arguments of `postMessage`. */
export interface DocumentTransfer {
  message: DocumentMessage;
  transfer: ArrayBuffer[];
}

const STATE_FIELDS = ['quirks', 'isXMLDocument', 'encoding', 'xmlDeclaration'] as const;

/** All that is not in the store. */
interface Details extends Pick<DocumentState, 'contentType' | 'url' | 'settings'> {
  facts: Partial<DocumentState>;
  nodes: Map<number, NodeState>;
  locationNames: string | undefined;
}

/**
 * Packs a document for `port.postMessage(message, transfer)`. From then on, using the document or a
 * node in it throws. Nodes that were detached from it stay usable, and belong to an empty document.
 */
export function transferDocument(document: Document): DocumentTransfer {
  if (!isNode(document) || !isDocument(document)) throw notOfType('Document', 'transferDocument');
  const store = document[STORE];
  const { state } = store;
  // Cached NodeIterator pointers must be flushed while their nodes can still be read.
  flushPointers();
  const sent = moveDetachedTreesOut(store);
  dropElementStates(document, sent);
  const locations = store.locations?.toParsed();
  const details: Details = {
    contentType: state.contentType,
    url: state.url,
    settings: state.settings,
    facts: Object.fromEntries(STATE_FIELDS.map((field) => [field, state[field]])),
    nodes: saveNodeStates(sent),
    locationNames: locations?.names,
  };
  invalidateNodes(sent);
  // A copy, since Node's own buffer cannot be transferred.
  const buffers = [store.buffer, new Uint8Array(serialize(details)).buffer];
  if (locations) buffers.push(locations.index, locations.records);
  invalidateStore(store);
  return { message: packMessage(buffers), transfer: [...buffers] };
}

function requireShape(given: object, model: object, keys: readonly string[]): void {
  for (const key of keys) {
    if (typeof Reflect.get(given, key) !== typeof Reflect.get(model, key))
      throw new TypeError(`it has no ${key}`);
  }
}

function unpack([buffer, packed, index, records]: ArrayBuffer[]): Document {
  const details: Details = deserialize(Buffer.from(packed));
  const { contentType, url, settings, facts, nodes, locationNames: names } = details;
  const state = new DocumentState(contentType, url, settings);
  requireShape(details, { contentType: '', url: '' }, ['contentType', 'url']);
  requireShape(settings, DEFAULT_SETTINGS, Object.keys(DEFAULT_SETTINGS));
  requireShape(facts, state, STATE_FIELDS);
  for (const field of STATE_FIELDS) Reflect.set(state, field, facts[field]);
  const document = (state.isXMLDocument ? createXMLDocument : createDocument)(state, buffer);
  const store = document[STORE];
  if (names !== undefined) {
    store.locations = new LocationTable({ index, records, names });
    if (!records || !store.locations.isValid) throw new RangeError('a location is incomplete');
  }
  restoreNodeStates(store, nodes);
  return document;
}

/** Makes the document of a message, which can be received only once. */
export function receiveDocument(message: DocumentMessage): Document {
  const buffers = unpackMessage(message);
  try {
    return unpack(buffers);
  } catch (error) {
    throw invalidMessageError(`it is damaged (${(error as Error).message})`);
  }
}
