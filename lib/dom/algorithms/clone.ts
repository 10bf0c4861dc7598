import { domException } from '../../webidl/exceptions';
import type { Document } from '../document';
import { DocumentState } from '../document-state';
import { writableStore } from '../garbage';
import { enableHooks, hooks } from '../hooks';
import type { Node } from '../node';
import { isAttr, isDocument, nodeDocument } from '../node-checks';
import { withReactions } from '../reactions';
import { ATTR, ID, STORE } from '../slots';
import { createDocument, wrap } from '../wrappers';
import { attrValue, createAttr } from './attributes';
import { createXMLDocument } from './construct';
import { isShadowRoot } from './shadow';

// https://dom.spec.whatwg.org/#concept-node-clone
/** A copy that goes to the store and the document of `neighbour`. */
export function clone(node: Node, deep: boolean, neighbour: Node): Node {
  if (isAttr(node)) return createAttr(nodeDocument(neighbour), node[ATTR].name, attrValue(node));
  if (isShadowRoot(node))
    throw domException('NotSupportedError', 'A shadow root cannot be cloned.');
  const copy = isDocument(node)
    ? cloneDocument(node, deep)
    : cloneInDocumentOf(node, deep, neighbour);
  if (node[STORE].state.runsHooks) {
    enableHooks(copy);
    for (const hook of hooks) hook.cloned?.(node, copy, deep);
  }
  const { definitions } = copy[STORE].state;
  if (definitions !== null) withReactions(() => definitions.tryToUpgradeTree(copy));
  return copy;
}

function cloneInDocumentOf(node: Node, deep: boolean, neighbour: Node): Node {
  const store = writableStore(neighbour);
  return wrap(store, store.addClone(node[STORE], node[ID], deep, store.isInert(neighbour[ID])));
}

function cloneDocument(document: Document, deep: boolean): Document {
  const store = document[STORE];
  const { contentType, url, settings, quirks, encoding } = store.state;
  const state = new DocumentState(contentType, url, settings);
  state.quirks = quirks;
  state.encoding = encoding;
  const create = store.state.isXMLDocument ? createXMLDocument : createDocument;
  return create(state, deep ? store.cloneToBuffer(document[ID]) : undefined);
}
