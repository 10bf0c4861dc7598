import type { Node } from '../dom/node';
import { toNode } from '../dom/node-checks';
import { ID, STORE } from '../dom/slots';
import { renderedTextOf } from '../native/rendered-text';

/**
 * What `innerText` would give if the node were shown with the default style sheet and its `style`
 * attributes: blocks, line breaks and table cells are separated, white space is collapsed, and
 * scripts, styles and hidden elements are left out.
 */
export function renderedText(node: Node): string {
  toNode(node, 'renderedText');
  const store = node[STORE];
  const { isHTML, settings } = store.state;
  return renderedTextOf(store, node[ID], isHTML, settings.scripting);
}
