import type { html, Token, TreeAdapter, TreeAdapterTypeMap } from 'parse5';
import { createCharacterData, createFragment, createText } from '../../dom/algorithms/create';
import { DEFAULT_SETTINGS, DocumentState } from '../../dom/document-state';
import { isElement, kindOf } from '../../dom/node-checks';
import { rareData } from '../../dom/rare-data';
import { ID, RARE, STORE } from '../../dom/slots';
import { sourceLocation } from '../../dom/source-location';
import { createDocument } from '../../dom/wrappers';
import type {
  ChildNode,
  Comment,
  Document,
  DocumentFragment,
  DocumentType,
  Element,
  HTMLTemplateElement,
  Node,
  ParentNode,
  Text,
} from '../../index';
import * as Kind from '../../native/generated/kinds';
import { addAttributes, listAttributes } from './attributes';
import { buildElement, insertNode, insertText, scratchDocument, setDoctype } from './build';
import { childrenOf, detach } from './children';

/** The type argument that parse5's functions and classes take for `treeAdapter`. */
export type AdapterTypeMap = TreeAdapterTypeMap<
  Node,
  ParentNode,
  ChildNode,
  Document,
  DocumentFragment,
  Element,
  Comment,
  Text,
  HTMLTemplateElement,
  DocumentType
>;

/** The DOM itself does not tell limited quirks from none. */
const hasLimitedQuirks = new WeakMap<Node, boolean>();

function modeOf(document: Node): `${html.DOCUMENT_MODE}` {
  const store = document[STORE];
  if (store.state.quirks) return 'quirks';
  // While it parses a fragment, parse5 has an element stand in for the document.
  const isLimited =
    hasLimitedQuirks.get(document) ??
    (!isElement(document) && store.wasParsedInLimitedQuirksMode(document[ID]));
  return isLimited ? 'limited-quirks' : 'no-quirks';
}

/** Lets parse5 build and read fleetdom's nodes: `parse(html, { treeAdapter })`. */
export const treeAdapter: TreeAdapter<AdapterTypeMap> = {
  createDocument: () =>
    createDocument(new DocumentState('text/html', 'about:blank', DEFAULT_SETTINGS)),
  createDocumentFragment: () => createFragment(scratchDocument()),
  createElement: buildElement,
  createCommentNode: (data) => createCharacterData(scratchDocument(), Kind.COMMENT, data),
  createTextNode: (value) => createText(scratchDocument(), value),

  appendChild: (parent, node) => insertNode(parent, node, null),
  insertBefore: insertNode,
  detachNode: detach,
  insertText: (parent, text) => insertText(parent, text, null),
  insertTextBefore: insertText,
  adoptAttributes: addAttributes,
  setDocumentType: setDoctype,

  // A template's `content` cannot be replaced, so it takes the children of parse5's fragment.
  setTemplateContent({ content }, fragment) {
    if (fragment !== content && (fragment.hasChildNodes() || content.hasChildNodes()))
      content.replaceChildren(fragment);
  },
  getTemplateContent: (template) => template.content,

  setDocumentMode(document, mode) {
    const store = document[STORE];
    store.state.quirks = mode === 'quirks';
    // Lists by class name depend on the mode.
    store.treeVersion++;
    hasLimitedQuirks.set(document, mode === 'limited-quirks');
  },
  getDocumentMode: (document) => modeOf(document) as html.DOCUMENT_MODE,

  getFirstChild: (node) => node.firstChild,
  getChildNodes: (node) => childrenOf(node) as ChildNode[],
  getParentNode: (node) => node.parentNode,
  getAttrList: listAttributes,
  getTagName: (element) => element[STORE].nameOf(element[ID]).qualified,
  getNamespaceURI: (element) => element.namespaceURI as html.NS,
  getTextNodeContent: (text) => text.data,
  getCommentNodeContent: (node) =>
    kindOf(node) === Kind.COMMENT ? node.data : `?${node.nodeName} ${node.data}?`,
  getDocumentTypeNodeName: (doctype) => doctype.name,
  getDocumentTypeNodePublicId: (doctype) => doctype.publicId,
  getDocumentTypeNodeSystemId: (doctype) => doctype.systemId,

  // parse5 has no other kinds, and its serializer would drop them. So a CDATA section is text, and a
  // processing instruction is the comment that parse5 makes of one.
  isTextNode: (node): node is Text => node[STORE].isText(node[ID]),
  isCommentNode: (node): node is Comment =>
    kindOf(node) === Kind.COMMENT || kindOf(node) === Kind.INSTRUCTION,
  isDocumentTypeNode: (node): node is DocumentType => kindOf(node) === Kind.DOCTYPE,
  isElementNode: isElement,

  setNodeSourceCodeLocation: (node, location) => void (rareData(node).givenLocation = location),
  getNodeSourceCodeLocation: (node) => node[RARE]?.givenLocation ?? sourceLocation(node),
  updateNodeSourceCodeLocation(node, end) {
    const location = { ...treeAdapter.getNodeSourceCodeLocation(node), ...end };
    treeAdapter.setNodeSourceCodeLocation(node, location as Token.ElementLocation);
  },
};
