import { deserialize, serialize } from 'node:v8';
import { createXMLDocument } from '../dom/algorithms/construct';
import { DocumentState } from '../dom/document-state';
import { isDocument, isNode, notOfType } from '../dom/node-checks';
import { STORE } from '../dom/slots';
import { createDocument } from '../dom/wrappers';
import type { Document } from '../index';
import { LocationTable } from '../native/locations';
import { settleAll } from '../traversal/pointer';
import { leaveDetachedNodes, retire } from './leave';
import { seal, unseal, type DocumentMessage } from './message';
import { restoreNodeStates, saveNodeStates, type NodeState } from './node-state';

/** The arguments of `postMessage`. */
export interface DocumentTransfer {
  message: DocumentMessage;
  transfer: ArrayBuffer[];
}

const FACTS = ['quirks', 'isXMLDocument', 'encoding', 'xmlDeclaration'] as const;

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
  // Node iterators must take their places while the nodes can still be read.
  settleAll();
  const sent = leaveDetachedNodes(store);
  const locations = store.locations?.toParsed();
  const details: Details = {
    contentType: state.contentType,
    url: state.url,
    settings: state.settings,
    facts: Object.fromEntries(FACTS.map((fact) => [fact, state[fact]])),
    nodes: saveNodeStates(sent),
    locationNames: locations?.names,
  };
  retire(sent);
  // A copy, since Node's own buffer cannot be transferred.
  const buffers = [store.buffer, new Uint8Array(serialize(details)).buffer];
  if (locations) buffers.push(locations.index, locations.records);
  return { message: seal(buffers), transfer: [...buffers] };
}

/** Makes the document of a message, which can be received only once. */
export function receiveDocument(message: DocumentMessage): Document {
  const [buffer, packed, index, records] = unseal(message);
  const details: Details = deserialize(Buffer.from(packed));
  const { contentType, url, settings, facts, nodes, locationNames: names } = details;
  const state = Object.assign(new DocumentState(contentType, url, settings), facts);
  const document = (state.isXMLDocument ? createXMLDocument : createDocument)(state, buffer);
  if (names !== undefined) document[STORE].locations = new LocationTable({ index, records, names });
  restoreNodeStates(document[STORE], nodes);
  return document;
}
