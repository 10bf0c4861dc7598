export { Attr } from './attr';
export { CDATASection } from './cdata-section';
export { CharacterData } from './character-data';
export type { ChildNode, NonDocumentTypeChildNode } from './child-node';
export { Comment } from './comment';
export { Document, type ElementCreationOptions, type ImportNodeOptions } from './document';
export { DocumentFragment } from './document-fragment';
export { DocumentType } from './document-type';
export { DOMImplementation } from './dom-implementation';
export { DOMTokenList } from './dom-token-list';
export { Element } from './element';
export * from './events';
export type {
  HTMLElementDeprecatedTagNameMap,
  HTMLElementTagNameMap,
  MathMLElementTagNameMap,
  SVGElementTagNameMap,
} from './forward-types';
export { HTMLCollection, type HTMLCollectionOf } from './html-collection';
export {
  MutationObserver,
  type MutationCallback,
  type MutationObserverInit,
} from './mutation-observer';
export { MutationRecord, type MutationRecordType } from './mutation-record';
export { NamedNodeMap } from './named-node-map';
export { Node, type GetRootNodeOptions } from './node';
export { NodeList, type NodeListOf } from './node-list';
export type { ParentNode } from './parent-node';
export { ProcessingInstruction } from './processing-instruction';
export type {
  GetHTMLOptions,
  ShadowRootInit,
  ShadowRootMode,
  SlotAssignmentMode,
} from './shadow-host';
export { ShadowRoot } from './shadow-root';
export type { AssignedNodesOptions } from './slot-members';
export { Text } from './text';
export { XMLDocument } from './xml-document';
export type { InsertPosition } from './algorithms/adjacent';
