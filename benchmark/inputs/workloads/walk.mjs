import { loadPages } from '../../../__test__/support/pages.mjs';
import { forCheerio, forStandardDOMs, NO_SCRIPTING } from './workload.mjs';

/** @typedef {import('./workload.mjs').Task} Task */

/** @type {Task} */
function walkWithDOM({ DOMParser }, html, emit) {
  const ELEMENT_NODE = 1;
  /** @type {(node: Node) => void} */
  const visit = (node) => {
    if (node.nodeType === ELEMENT_NODE) {
      emit(/** @type {Element} */ (node).tagName);
      for (let child = node.firstChild; child; child = child.nextSibling) visit(child);
    } else {
      emit(node.nodeValue);
    }
  };
  // The top level goes by childNodes: linkedom's doctype has no nextSibling, which ends the walk.
  for (const node of new DOMParser().parseFromString(html, 'text/html').childNodes) visit(node);
}

/** @type {Task} */
function walkWithCheerio({ load }, html, emit) {
  /** @type {(node: any) => void} */
  const visit = (node) => {
    // A doctype's nodeType is 1 here too, so the name tells elements apart.
    if (node.tagName) {
      emit(node.tagName);
      for (let child = node.firstChild; child; child = child.nextSibling) visit(child);
    } else {
      emit(node.nodeValue);
    }
  };
  for (const node of load(html, NO_SCRIPTING).root()[0].childNodes) visit(node);
}

/**
 * Visits every node by `firstChild` and `nextSibling`, reading `tagName` or `nodeValue`.
 * @type {import('./workload.mjs').Workload}
 */
export const walk = {
  name: 'walk',
  target: 8,
  loadInputs: loadPages,
  tasks: { ...forStandardDOMs(walkWithDOM), ...forCheerio(walkWithCheerio) },
  reference: walkWithDOM,
  absent: {
    'node-html-parser': 'its nextSibling searches the parent, and text nodes have none',
    parse5: 'its nodes have no firstChild or nextSibling',
  },
};
