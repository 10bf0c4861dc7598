// `fleetdom/xmldom`: the API of @xmldom/xmldom. Its classes are its own, and share nothing with the
// standard ones but the native parser and its trees.

export {
  assign,
  hasDefaultHTMLNamespace,
  isHTMLMimeType,
  isValidMimeType,
  MIME_TYPE,
  NAMESPACE,
} from './conventions';
export { DOMException, DOMExceptionName, ExceptionCode, ParseError, type Locator } from './errors';
export { Node, type GetRootNodeOptions } from './dom/node';
export { Attr } from './dom/attr';
export {
  CDATASection,
  CharacterData,
  Comment,
  ProcessingInstruction,
  Text,
} from './dom/character-data';
export { Document } from './dom/document';
export { DOMImplementation } from './dom/dom-implementation';
export { Element } from './dom/element';
export { NamedNodeMap } from './dom/named-node-map';
export { LiveNodeList, NodeList } from './dom/node-list';
export {
  DocumentFragment,
  DocumentType,
  Entity,
  EntityReference,
  Notation,
} from './dom/other-nodes';
export { XMLSerializer, type XMLSerializerOptions } from './serialize/serialize';
export type { ErrorHandlerFunction } from './parse/dom-handler';
export {
  DOMParser,
  normalizeLineEndings,
  onErrorStopParsing,
  onWarningStopParsing,
  type DOMParserOptions,
} from './parse/dom-parser';
export { forVersion, type VersionClasses } from './for-version';

// xmldom exports the rest only from the files of its lib/ folder.
export {
  find,
  freeze,
  hasOwn,
  HTML_BOOLEAN_ATTRIBUTES,
  HTML_RAW_TEXT_ELEMENTS,
  HTML_VOID_ELEMENTS,
  isHTMLBooleanAttribute,
  isHTMLEscapableRawTextElement,
  isHTMLRawTextElement,
  isHTMLVoidElement,
} from './conventions';
export { walkDOM } from './dom/walk';
export { HTML_ENTITIES, HTML_ENTITIES as entityMap, XML_ENTITIES } from './entities';
export { DOMHandler as __DOMHandler } from './parse/dom-handler';
export { XMLReader } from './parse/xml-reader';
