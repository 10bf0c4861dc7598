import { NAMESPACE } from '../conventions';
import { domException, ExceptionCode } from '../errors';
import { isQualifiedName } from '../grammar';
import type { Element } from './element';
import type { Node } from './node';
import { NodeType } from './node-types';

/** The name of an element or an attribute. */
export interface NodeName {
  readonly nodeName: string;
  readonly localName: string | null;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
}

/** A name that is not split at a colon, as `createElement` and `setAttribute` make it. */
export function plainName(name: string, namespaceURI: string | null = null): NodeName {
  return { nodeName: name, localName: name, prefix: null, namespaceURI };
}

export function checkQualifiedName(name: string): void {
  if (isQualifiedName(name)) return;
  const message = `invalid character in qualified name "${name}"`;
  throw domException(ExceptionCode.INVALID_CHARACTER_ERR, message);
}

function namespaceFault({ nodeName, prefix, namespaceURI }: NodeName): string | null {
  if (prefix !== null && namespaceURI === null) return 'prefix is non-null and namespace is null';
  if (prefix === 'xml' && namespaceURI !== NAMESPACE.XML) {
    return 'prefix is "xml" and namespace is not the XML namespace';
  }
  const isDeclaration = prefix === 'xmlns' || nodeName === 'xmlns';
  if (isDeclaration === (namespaceURI === NAMESPACE.XMLNS)) return null;
  return isDeclaration
    ? 'either qualifiedName or prefix is "xmlns" and namespace is not the XMLNS namespace'
    : 'namespace is the XMLNS namespace and neither qualifiedName nor prefix is "xmlns"';
}

// https://dom.spec.whatwg.org/#validate-and-extract
/** xmldom 0.8 checks nothing, and keeps a namespace that is empty or `undefined` as it is. */
export function extractName(
  namespace: string | null,
  nodeName: string,
  isLegacy: boolean,
): NodeName {
  if (!isLegacy) checkQualifiedName(nodeName);
  const colon = nodeName.indexOf(':');
  const isPrefixed = colon >= 0 && !nodeName.includes(':', colon + 1);
  const name = {
    nodeName,
    localName: isPrefixed ? nodeName.slice(colon + 1) : nodeName,
    prefix: isPrefixed ? nodeName.slice(0, colon) : null,
    namespaceURI: isLegacy ? namespace : namespace || null,
  };
  const fault = isLegacy ? null : namespaceFault(name);
  if (fault !== null) throw domException(ExceptionCode.NAMESPACE_ERR, fault);
  return name;
}

/** The prefixes that a node declares, each with its namespace. The default's prefix is empty. */
export function declarationsOf(node: Node): [prefix: string, namespace: string][] {
  if (node.nodeType !== NodeType.ELEMENT_NODE || !node.hasAttributes()) return [];
  return Array.from((node as Element).attributes)
    .filter(({ namespaceURI }) => namespaceURI === NAMESPACE.XMLNS)
    .map(({ prefix, localName, value }) => [prefix ? localName! : '', value]);
}

/** Searches the nearest declarations for one side of a pair, and gives the other. */
function lookup(from: Node, side: 0 | 1, wanted: string | null): string | null {
  for (let node: Node | null = from; node; node = node.parentNode) {
    const pair = declarationsOf(node).find((declaration) => declaration[side] === wanted);
    if (pair) return pair[1 - side];
  }
  return null;
}

export function lookupNamespace(node: Node, prefix: string | null): string | null {
  return lookup(node, 0, prefix);
}

export function lookupPrefix(node: Node, namespace: string | null): string | null {
  return lookup(node, 1, namespace);
}
