// The part of `sanitize` that needs the DOM library.

import { DEFAULT_SETTINGS } from '../../dom/document-state';
import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { ID, STORE } from '../../dom/slots';
import { wrap } from '../../dom/wrappers';
import * as Known from '../../native/generated/names';
import type { Limits } from '../../native/limits';
import { serializeWithShadowRoots } from '../../native/markup';
import { listSubtree } from '../../native/queries';
import { parseSanitizedDocument, safeRulesIn, setChildren } from '../../html/sanitizer/members';

/** The output is UTF-8, and a reader would believe a `<meta>` that names the input's encoding. */
function declareUTF8(meta: Element): void {
  if (meta.hasAttribute('charset')) meta.setAttribute('charset', 'utf-8');
  const isContentType = meta.getAttribute('http-equiv')?.toLowerCase() === 'content-type';
  if (isContentType && meta.hasAttribute('content')) {
    meta.setAttribute('content', 'text/html; charset=utf-8');
  }
}

/** Shadow roots are written as the templates that declared them, so that none is lost. */
function markupInside(node: Node): string {
  const store = node[STORE];
  const metas = listSubtree(store, node[ID]).filter((id) => store.htmlName(id) === Known.META);
  for (const meta of metas.map((id) => wrap<Element>(store, id))) declareUTF8(meta);
  const roots = listSubtree(store, node[ID]).filter((id) => store.shadowOptions(id) !== 0);
  return serializeWithShadowRoots(store, node[ID], false, false, roots);
}

/** With no configuration, it uses the default. An invalid one is a `TypeError`. */
export function createCleaner(
  config: object | undefined,
  isFragment: boolean,
  limits: Limits,
): (markup: string) => string {
  const rules = safeRulesIn({ sanitizer: config });
  // The size of the input was checked as it was read.
  const settings = { ...DEFAULT_SETTINGS, ...limits, maxInputSize: Infinity };
  if (!isFragment) return (markup) => markupInside(parseSanitizedDocument(markup, rules, settings));
  return (markup) => {
    const document = parseSanitizedDocument('<!doctype html>', undefined, settings);
    const container = document.createElement('div');
    setChildren(container, markup, rules);
    return markupInside(container);
  };
}
