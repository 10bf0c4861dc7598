import type { NodeStore } from '../node-store';

// https://dom.spec.whatwg.org/#concept-child-text-content
/** The data of a node's text children, without that of deeper descendants. */
export function childTextContent(store: NodeStore, parent: number): string {
  let text = '';
  for (let id = store.firstChild(parent); id !== 0; id = store.nextSibling(id)) {
    if (store.isText(id)) text += store.data(id);
  }
  return text;
}
