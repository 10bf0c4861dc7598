import { markupOf, prettyMarkupOf } from '../dom/algorithms/markup';
import type { Node } from '../dom/node';
import { toNode } from '../dom/node-checks';
import { toDictionary } from '../webidl/conversions';

export interface SerializeOptions {
  /**
   * Puts block-level elements on indented lines; in XML, the children of elements that hold no
   * text. This changes whitespace between them.
   */
  pretty?: boolean;
}

/** The markup of any node with all that it holds: of a document, with its doctype. */
export function serialize(node: Node, options?: SerializeOptions): string {
  toNode(node, 'serialize');
  return toDictionary(options, 'The options').pretty ? prettyMarkupOf(node) : markupOf(node, true);
}
