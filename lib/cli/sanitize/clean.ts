// The part of `sanitize` that needs the DOM library.

import { DEFAULT_SETTINGS } from '../../dom/document-state';
import type { Node } from '../../dom/node';
import { ID, STORE } from '../../dom/slots';
import type { Limits } from '../../native/limits';
import { listSubtree, serializeWithShadowRoots } from '../../native/queries';
import { parseSanitizedDocument, safeRulesIn, setChildren } from '../../sanitizer/members';

/** Shadow roots are written as the templates that declared them, so that none is lost. */
function markupInside(node: Node): string {
  const store = node[STORE];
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
