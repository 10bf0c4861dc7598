import { loadPages } from '../../../__test__/support/pages.mjs';
import { forCheerio, forStandardDOMs, NO_SCRIPTING } from './workload.mjs';

/** @typedef {import('./workload.mjs').Task} Task */

/** @type {Task} */
function editWithDOM({ DOMParser }, html, emit) {
  const document = new DOMParser().parseFromString(html, 'text/html');
  for (const element of document.querySelectorAll('script, style')) element.remove();
  for (const link of document.querySelectorAll('a[href]')) link.setAttribute('rel', 'nofollow');
  emit(document.documentElement?.outerHTML);
}

/** @type {Task} */
function editWithNodeHtmlParser({ parse }, html, emit) {
  const root = parse(html);
  for (const element of root.querySelectorAll('script, style')) element.remove();
  for (const link of root.querySelectorAll('a[href]')) link.setAttribute('rel', 'nofollow');
  emit((root.querySelector('html') ?? root).outerHTML);
}

/** @type {Task} */
function editWithCheerio({ load }, html, emit) {
  const $ = load(html, NO_SCRIPTING);
  $('script, style').remove();
  $('a[href]').attr('rel', 'nofollow');
  emit($.html($.root().children()));
}

/**
 * Removes scripts and styles, sets `rel` on each link, and serializes the page.
 * @type {import('./workload.mjs').Workload}
 */
export const edit = {
  name: 'edit',
  target: 4.5,
  loadInputs: loadPages,
  tasks: {
    ...forStandardDOMs(editWithDOM),
    ...forCheerio(editWithCheerio),
    'node-html-parser': editWithNodeHtmlParser,
  },
  reference: editWithDOM,
  absent: { parse5: 'it has no selectors' },
};
