import * as Kind from '../../native/generated/kinds';
import { elementFrom } from '../../native/walks';
import type { Node } from '../node';
import { isAttr } from '../node-checks';
import type { NodeStore } from '../node-store';
import { ATTR, ID, STORE } from '../slots';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from './validation';

/** The elements whose declarations are in scope at a node, nearest first. */
function* elementsInScope(node: Node): Generator<[NodeStore, number]> {
  const start = isAttr(node) ? node[ATTR].element : node;
  if (start === null) return;
  const store = start[STORE];
  let id = start[ID];
  if (store.kind(id) === Kind.DOCUMENT) id = elementFrom(store, store.firstChild(id));
  else if (!store.isElement(id)) id = store.parent(id);
  for (; id !== 0 && store.isElement(id); id = store.parent(id)) yield [store, id];
}

// https://dom.spec.whatwg.org/#locate-a-namespace
export function locateNamespace(node: Node, prefix: string | null): string | null {
  for (const [store, id] of elementsInScope(node)) {
    if (prefix === 'xml') return XML_NAMESPACE;
    if (prefix === 'xmlns') return XMLNS_NAMESPACE;
    if (store.namespaceOf(id) !== null && store.nameOf(id).prefix === prefix)
      return store.namespaceOf(id);
    const declaration = prefix === null ? 'xmlns' : `xmlns:${prefix}`;
    for (let position = 0; position < store.attributeCount(id); position++) {
      const { namespace, qualified } = store.attributeName(id, position);
      if (namespace === XMLNS_NAMESPACE && qualified === declaration)
        return store.attributeValue(id, position) || null;
    }
  }
  return null;
}

// https://dom.spec.whatwg.org/#locate-a-namespace-prefix
export function locatePrefix(node: Node, namespace: string): string | null {
  for (const [store, id] of elementsInScope(node)) {
    const { prefix } = store.nameOf(id);
    if (prefix !== null && store.namespaceOf(id) === namespace) return prefix;
    for (let position = 0; position < store.attributeCount(id); position++) {
      const name = store.attributeName(id, position);
      if (name.prefix === 'xmlns' && store.attributeValue(id, position) === namespace)
        return name.local;
    }
  }
  return null;
}
