// Markup that is parsed into a store that already exists.

import type { Bytes } from '../../native/encoding';
import { describeProblem } from '../../native/errors';
import * as Known from '../../native/generated/names';
import { addHTMLFragment } from '../../native/html';
import { addXMLFragment } from '../../native/xml';
import { domException } from '../../webidl/exceptions';
import type { DocumentFragment } from '../document-fragment';
import { checkInputSize, type Settings } from '../document-state';
import type { Element } from '../element';
import { writableStore } from '../garbage';
import type { Node } from '../node';
import { isElement } from '../node-checks';
import { ID, STORE } from '../slots';
import { wrap } from '../wrappers';
import { createHTMLElement } from './create';
import { NO_DIAGNOSTICS, applyDiagnostics, type DiagnosticOptions } from './locations';

export interface FragmentMode {
  readonly inert: boolean;
  readonly quirks: boolean;
  readonly settings: Settings;
}

/** How markup is parsed for the inside of a node. Template contents have no scripting or quirks. */
export function fragmentModeFor(node: Node): FragmentMode {
  const store = node[STORE];
  const { quirks, settings } = store.state;
  const inert = store.isInert(store.templateContents(node[ID]) || node[ID]);
  return {
    inert,
    quirks: quirks && !inert,
    settings: inert && settings.scripting ? { ...settings, scripting: false } : settings,
  };
}

/** The context for markup that goes into `parent`: itself if it can be one, or else a new body. */
export function contextOrBody(parent: Node | null, neighbour: Node): Element {
  if (parent !== null && isElement(parent)) {
    const store = parent[STORE];
    if (!store.state.isHTML || store.htmlName(parent[ID]) !== Known.HTML) return parent;
  }
  return createHTMLElement(neighbour, 'body');
}

// https://html.spec.whatwg.org/#fragment-parsing-algorithm-steps
/**
 * The fragment parsing algorithm of HTML or of XML, as the context's document is. For a template,
 * the result is inert like its contents. `encoding` is that of bytes. It only enqueues the upgrades
 * of custom elements, so call it inside `withReactions`.
 */
export function parseFragmentFor(
  context: Element,
  markup: string | Bytes,
  settings?: Settings,
  encoding?: string,
  diagnosticOptions: DiagnosticOptions = NO_DIAGNOSTICS,
): DocumentFragment {
  const store = writableStore(context);
  const id = context[ID];
  const { inert, quirks, settings: own } = fragmentModeFor(context);
  const used = settings ?? own;
  checkInputSize(markup, used);
  const added = store.state.isHTML
    ? addHTMLFragment(
        store,
        id,
        markup,
        encoding,
        quirks,
        used,
        inert,
        diagnosticOptions.diagnosticFlags,
      )
    : addXMLFragment(store, id, markup, encoding, used, inert, diagnosticOptions.diagnosticFlags);
  if (typeof added !== 'number' && 'code' in added)
    throw domException('SyntaxError', describeProblem(added));
  const fragment = wrap<DocumentFragment>(store, typeof added === 'number' ? added : added.id);
  if (typeof added !== 'number') applyDiagnostics(fragment, added.diagnostics, diagnosticOptions);
  store.state.definitions?.tryToUpgradeTree(fragment);
  return fragment;
}
