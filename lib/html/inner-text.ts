// What setting `innerText` and `outerText` does: each line break becomes a `br`.

import { appendData, dataOf } from '../dom/algorithms/character-data';
import { createFragment, createHTMLElement, createText } from '../dom/algorithms/create';
import { insert, remove, replace, replaceAll } from '../dom/algorithms/mutation';
import type { Node } from '../dom/node';
import { isElement, nextSiblingOf, parentOf, previousSiblingOf } from '../dom/node-checks';
import { withReactions } from '../dom/reactions';
import { ID, STORE } from '../dom/slots';
import { domException, illegalInvocation } from '../webidl/exceptions';

// https://html.spec.whatwg.org/#rendered-text-fragment
function linesAsNodes(neighbour: Node, text: string): Node {
  const lines = text.split(/\r\n?|\n/);
  if (lines.length === 1) return createText(neighbour, text);
  const fragment = createFragment(neighbour);
  lines.forEach((line, index) => {
    if (index > 0) insert(createHTMLElement(fragment, 'br'), fragment, null);
    if (line !== '') insert(createText(fragment, line), fragment, null);
  });
  return fragment;
}

function isText(node: Node | null): node is Node {
  return node !== null && node[STORE].isText(node[ID]);
}

// https://html.spec.whatwg.org/#merge-with-the-next-text-node
function absorbNextText(node: Node | null): void {
  if (!isText(node)) return;
  const next = nextSiblingOf(node);
  if (!isText(next)) return;
  appendData(node, dataOf(next));
  remove(next);
}

// https://html.spec.whatwg.org/#set-the-inner-text-steps
export function setInnerText(element: Node, text: string): void {
  if (!isElement(element)) illegalInvocation();
  replaceAll(text === '' ? null : linesAsNodes(element, text), element);
}

// https://html.spec.whatwg.org/#dom-outertext
export function setOuterText(element: Node, text: string): void {
  const parent = parentOf(element);
  if (parent === null)
    throw domException('NoModificationAllowedError', 'The element has no parent to take the text.');
  const [previous, next] = [previousSiblingOf(element), nextSiblingOf(element)];
  withReactions(() => {
    replace(element, linesAsNodes(element, text), parent);
    absorbNextText(next && previousSiblingOf(next));
    absorbNextText(previous);
  });
}
