// New nodes. Each goes to the store and the document of a `neighbour`, which may be the document.

import * as Kind from '../../native/generated/kinds';
import { makeHead, NS_HTML, NS_MATHML, NS_OTHER, NS_SVG } from '../../native/head';
import { domException } from '../../webidl/exceptions';
import type { DocumentFragment } from '../document-fragment';
import type { DocumentType } from '../document-type';
import type { Element } from '../element';
import { writableStore } from '../garbage';
import type { Node } from '../node';
import type { ProcessingInstruction } from '../processing-instruction';
import { ID } from '../slots';
import type { Text } from '../text';
import { wrap } from '../wrappers';
import {
  HTML_NAMESPACE,
  MATHML_NAMESPACE,
  SVG_NAMESPACE,
  validateName,
  type QualifiedName,
} from './validation';

const COMMON_NAMESPACES = new Map<string | null, number>([
  [HTML_NAMESPACE, NS_HTML],
  [SVG_NAMESPACE, NS_SVG],
  [MATHML_NAMESPACE, NS_MATHML],
]);

export function createHTMLElement<T extends Element = Element>(
  neighbour: Node,
  localName: string,
): T {
  const store = writableStore(neighbour);
  const head = makeHead(
    Kind.ELEMENT,
    NS_HTML,
    store.intern(localName),
    store.isInert(neighbour[ID]),
  );
  return wrap(store, store.addNode(head));
}

// https://dom.spec.whatwg.org/#concept-create-element
/**
 * An HTML, SVG or MathML element has its namespace in its head, which leaves the namespace field of
 * its name free. That field holds the `is` value, so that copies carry it and the serializer finds
 * it.
 */
export function createElement(
  neighbour: Node,
  { namespace, prefix, qualified }: QualifiedName,
  is: string | null = null,
): Element {
  const store = writableStore(neighbour);
  const ns = COMMON_NAMESPACES.get(namespace) ?? NS_OTHER;
  const name = store.internQualified(
    ns === NS_OTHER ? namespace : is === null ? null : `is=${is}`,
    qualified,
    prefix !== null,
  );
  return wrap(store, store.addNode(makeHead(Kind.ELEMENT, ns, name, store.isInert(neighbour[ID]))));
}

export function createFragment(neighbour: Node): DocumentFragment {
  const store = writableStore(neighbour);
  return wrap(store, store.addNode(makeHead(Kind.FRAGMENT, 0, 0, store.isInert(neighbour[ID]))));
}

export function createCharacterData<T extends Node>(
  neighbour: Node,
  kind: number,
  data: string,
  target = '',
): T {
  const store = writableStore(neighbour);
  const head = makeHead(kind, 0, store.intern(target), store.isInert(neighbour[ID]));
  return wrap(store, store.addCharacterData(head, data));
}

export function createText(neighbour: Node, data: string): Text {
  return createCharacterData(neighbour, Kind.TEXT, data);
}

// https://dom.spec.whatwg.org/#dom-document-createprocessinginstruction
export function createInstruction(
  neighbour: Node,
  target: string,
  data: string,
): ProcessingInstruction {
  validateName(target, 'XML name');
  if (data.includes('?>')) {
    throw domException('InvalidCharacterError', "A processing instruction cannot hold '?>'.");
  }
  return createCharacterData(neighbour, Kind.INSTRUCTION, data, target);
}

export function createDoctype(
  neighbour: Node,
  name: string,
  publicId: string,
  systemId: string,
): DocumentType {
  const store = writableStore(neighbour);
  return wrap(store, store.addDoctype(name, publicId, systemId, store.isInert(neighbour[ID])));
}
