import * as Known from '../../native/generated/names';
import { asciiLowercase } from '../../native/names';
import { findByAttribute, findByClasses } from '../../native/queries';
import { splitTokens } from '../algorithms/tokens';
import type { NodeStore } from '../node-store';
import { isHTMLInHTMLDocument } from '../node-checks';
import type { Filter } from './live-list';

export const CHILD_NODES: Filter = { isDeep: false, readsAttributes: false, accepts: () => true };

export const CHILD_ELEMENTS: Filter = {
  isDeep: false,
  readsAttributes: false,
  accepts: (store, id) => store.isElement(id),
};

function byName(accepts: (store: NodeStore, id: number) => boolean): Filter {
  return {
    isDeep: true,
    readsAttributes: false,
    accepts: (store, id) => store.isElement(id) && accepts(store, id),
  };
}

export function byQualifiedName(name: string): Filter {
  if (name === '*') return byName(() => true);
  const lowercase = asciiLowercase(name);
  return byName(
    (store, id) =>
      store.nameOf(id).qualified === (isHTMLInHTMLDocument(store, id) ? lowercase : name),
  );
}

export function byNamespaceAndLocalName(namespace: string | null, localName: string): Filter {
  return byName(
    (store, id) =>
      (localName === '*' || store.nameOf(id).local === localName) &&
      (namespace === '*' || store.namespaceOf(id) === namespace),
  );
}

export function byClassNames(classNames: string): Filter {
  const hasQuirks = (store: NodeStore, id: number): boolean =>
    store.state.quirks && !store.isInert(id);
  return {
    isDeep: true,
    readsAttributes: true,
    accepts(store, id) {
      const list = store.isElement(id) ? store.attribute(id, Known.CLASS) : null;
      if (list === null) return false;
      const tokens = (text: string): string[] =>
        splitTokens(hasQuirks(store, id) ? asciiLowercase(text) : text);
      const [present, wanted] = [tokens(list), tokens(classNames)];
      return wanted.length > 0 && wanted.every((token) => present.includes(token));
    },
    findAll: (store, root) => findByClasses(store, root, classNames, hasQuirks(store, root)),
  };
}

/** HTML elements whose attribute with a known name has a value. */
export function byAttribute(name: number, value: string): Filter {
  return {
    isDeep: true,
    readsAttributes: true,
    accepts: (store, id) => store.isHTML(id) && store.attribute(id, name) === value,
    findAll: (store, root) =>
      findByAttribute(store, root, name, value).filter((id) => store.isHTML(id)),
  };
}
