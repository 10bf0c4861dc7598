import { loadComputed } from '../css/load-computed';
import type { Node } from '../dom/node';
import { toNode } from '../dom/node-checks';
import { ID, STORE } from '../dom/slots';
import { renderedTextOf, renderedTextWithStyles } from '../native/rendered-text';

export interface RenderedTextOptions {
  /** Also apply the page's `<style>` elements and adopted sheets. The default is `false`. */
  styleSheets?: boolean;
}

/**
 * What `innerText` would give if the node were shown with the default style sheet and its `style`
 * attributes: blocks, line breaks and table cells are separated, white space is collapsed, and
 * scripts, styles and hidden elements are left out.
 */
export function renderedText(node: Node, options: RenderedTextOptions): string;
// The last signature is the one that counts in `nodes.map(renderedText)`, which passes an index.
export function renderedText(node: Node): string;
export function renderedText(node: Node, options?: RenderedTextOptions): string {
  toNode(node, 'renderedText');
  const styles = options?.styleSheets ? loadComputed().textStylesAround(node) : null;
  const store = node[STORE];
  const { isHTML, settings } = store.state;
  return styles === null
    ? renderedTextOf(store, node[ID], isHTML, settings.scripting)
    : renderedTextWithStyles(store, node[ID], isHTML, settings.scripting, styles);
}
