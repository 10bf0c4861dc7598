// Turns an expression's prefixes into namespaces. This runs the program's code, which may change
// any tree, so it is over before a store is read.

import { DEFAULT_SETTINGS } from '../document-state';
import type { Node } from '../node';
import { documentStateOf, notOfType } from '../node-checks';
import { reportException } from '../events/report-exception';
import { compileXPath, type XPathQuery } from '../../native/xpath';
import { toNullableString } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';

export type XPathNSResolver =
  | ((prefix: string | null) => string | null)
  | { lookupNamespaceURI(prefix: string | null): string | null };

export function checkResolver(resolver: XPathNSResolver | null, member: string): void {
  if (resolver !== null && Object(resolver) !== resolver)
    throw notOfType('XPathNSResolver', member);
}

function lookUp(resolver: XPathNSResolver, prefix: string, reportTo: Node | null): string | null {
  try {
    return toNullableString(
      typeof resolver === 'function' ? resolver(prefix) : resolver.lookupNamespaceURI(prefix),
    );
  } catch (error) {
    reportException(error, reportTo);
    return null;
  }
}

export function maxDepthAt(node: Node | null): number {
  return (node === null ? DEFAULT_SETTINGS : documentStateOf(node).settings).maxXPathDepth;
}

/** The limits are those of the document of `node`, whose window hears what a resolver throws. */
export function resolveQuery(
  text: string,
  resolver: XPathNSResolver | null,
  node: Node | null,
): XPathQuery {
  const maxDepth = maxDepthAt(node);
  const namespaces = compileXPath(text, maxDepth).map((prefix) => {
    const namespace = resolver === null ? null : lookUp(resolver, prefix, node);
    if (namespace !== null) return namespace;
    throw domException(
      'NamespaceError',
      `No resolver gave a namespace for the prefix '${prefix}'.`,
    );
  });
  return { text, maxDepth, namespaces: namespaces.length === 0 ? null : namespaces };
}

/**
 * True for `svg:a`, and false for `child::a`. With no prefix to resolve, the expression need not be
 * compiled before it is evaluated, which saves a native call.
 */
export function mayHavePrefix(text: string): boolean {
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 2)) {
    if (text[at + 1] !== ':') return true;
  }
  return false;
}
