// Nodes as markup.

import * as Kind from '../../native/generated/kinds';
import { escapeXMLAttribute, serializePrettyXML, serializeXML } from '../../native/xml-serializer';
import type { Attr } from '../attr';
import type { Node } from '../node';
import { ID, STORE } from '../slots';
import { attrValue } from './attributes';

/**
 * A document's XML declaration in canonical form. The version is always 1.0, because the parser
 * reads `<?xml version="1.1"?>` by the rules of 1.0.
 */
function declarationOf(node: Node): string {
  const { document, xmlDeclaration } = node[STORE].state;
  if (node !== document || xmlDeclaration === '') return '';
  const fields = xmlDeclaration.matchAll(/\s(encoding|standalone)\s*=\s*["']([^"']*)/g);
  const written = Array.from(fields, ([, name, value]) => ` ${name}="${value}"`);
  return `<?xml version="1.0"${written.join('')}?>`;
}

// https://w3c.github.io/DOM-Parsing/#dfn-xml-serialization
export function xmlOf(node: Node): string {
  const store = node[STORE];
  if (store.kind(node[ID]) === Kind.ATTRIBUTE) return escapeXMLAttribute(attrValue(node as Attr));
  return declarationOf(node) + serializeXML(store, node[ID], true, store.state.isHTML);
}

// https://html.spec.whatwg.org/#fragment-serializing-algorithm-steps
/** A node or what it holds, in the syntax of its document. */
export function markupOf(node: Node, outer: boolean): string {
  const store = node[STORE];
  const { isHTML, settings } = store.state;
  if (isHTML) return store.serializeHTML(node[ID], outer, settings.scripting);
  return outer ? xmlOf(node) : serializeXML(store, node[ID], false, false);
}

export function prettyMarkupOf(node: Node): string {
  const store = node[STORE];
  const { isHTML, settings } = store.state;
  if (isHTML) return store.serializePrettyHTML(node[ID], settings.scripting);
  if (store.kind(node[ID]) === Kind.ATTRIBUTE) return xmlOf(node);
  const [declaration, markup] = [declarationOf(node), serializePrettyXML(store, node[ID])];
  return declaration ? `${declaration}\n${markup}` : markup;
}
