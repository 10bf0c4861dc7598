import { loadPages } from '../../../__test__/support/pages.mjs';
import { forCheerio, forStandardDOMs, NO_SCRIPTING } from './workload.mjs';

/** @typedef {import('./workload.mjs').Task} Task */

/** @type {Task} */
function parseWithDOM({ DOMParser }, html) {
  return new DOMParser().parseFromString(html, 'text/html');
}

/** @type {Task} */
function serializeWithDOM({ DOMParser }, html, emit) {
  emit(new DOMParser().parseFromString(html, 'text/html').documentElement?.outerHTML);
}

/** @type {Task} */
function serializeWithNodeHtmlParser(api, html, emit) {
  emit(api.parse(html).querySelector('html')?.outerHTML);
}

/** @type {Task} */
function serializeWithCheerio({ load }, html, emit) {
  emit(load(html, NO_SCRIPTING)('html').prop('outerHTML'));
}

/** @type {Task} */
function serializeWithParse5(api, html, emit) {
  const { childNodes } = api.parse(html, NO_SCRIPTING);
  const root = childNodes.find(api.defaultTreeAdapter.isElementNode);
  emit(api.serializeOuter(root, NO_SCRIPTING));
}

/**
 * Builds the whole tree, which is checked by its serialization.
 * @type {import('./workload.mjs').Workload}
 */
export const parse = {
  name: 'parse',
  target: 7,
  loadInputs: loadPages,
  tasks: {
    ...forStandardDOMs(parseWithDOM),
    ...forCheerio(({ load }, html) => load(html, NO_SCRIPTING)),
    'node-html-parser': (api, html) => api.parse(html),
    parse5: (api, html) => api.parse(html, NO_SCRIPTING),
  },
  checkedTasks: {
    ...forStandardDOMs(serializeWithDOM),
    ...forCheerio(serializeWithCheerio),
    'node-html-parser': serializeWithNodeHtmlParser,
    parse5: serializeWithParse5,
  },
  reference: serializeWithDOM,
};
