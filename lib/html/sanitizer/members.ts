// The members of Document, Element and ShadowRoot that parse through a sanitizer.

import { fragmentModeFor } from '../../dom/algorithms/fragment-parsing';
import { replaceAll } from '../../dom/algorithms/mutation';
import { hostOf, isShadowRoot } from '../../dom/algorithms/shadow';
import { HTML_NAMESPACE, SVG_NAMESPACE } from '../../dom/algorithms/validation';
import { Document } from '../../dom/document';
import {
  checkInputSize,
  DEFAULT_SETTINGS,
  DocumentState,
  type Settings,
} from '../../dom/document-state';
import { Element } from '../../dom/element';
import { writableStore } from '../../dom/garbage';
import { Node } from '../../dom/node';
import { withReactions } from '../../dom/reactions';
import { ShadowRoot } from '../../dom/shadow-root';
import { ID, STORE } from '../../dom/slots';
import { createDocument, wrap } from '../../dom/wrappers';
import { allowShadowRootsInWrites } from '../document-writing';
import { addSanitizedFragment, parseSanitizedToBuffer } from '../../native/sanitize';
import { soleString, toDictionary } from '../../webidl/conversions';
import { include } from '../../webidl/interface';
import { toRules, toSanitizerOption, type Sanitizer, type SanitizerOption } from './sanitizer';
import type { SanitizerConfig, SanitizerPresets } from './types';

export interface SetHTMLOptions {
  /** `'default'` if there is none. Whatever it allows, nothing that runs a script is kept. */
  sanitizer?: Sanitizer | SanitizerConfig | SanitizerPresets;
}

export interface ParseHTMLUnsafeOptions {
  /** If there is none, all is kept. */
  sanitizer?: Sanitizer | SanitizerConfig | SanitizerPresets;
}

export interface SetHTMLUnsafeOptions extends ParseHTMLUnsafeOptions {
  /** It has no effect, since no script ever runs. */
  runScripts?: boolean;
}

declare module '../../dom/forward-types' {
  interface Forward {
    ParseHTMLUnsafeOptions: ParseHTMLUnsafeOptions;
    SetHTMLOptions: SetHTMLOptions;
  }
}
declare module '../../dom/element' {
  interface Element extends SanitizedMarkup {}
}

declare module '../../dom/shadow-root' {
  interface ShadowRoot extends SanitizedMarkup {}
}

function safeSanitizerIn(options: SetHTMLOptions | undefined): SanitizerOption {
  const { sanitizer = 'default' } = toDictionary(options, 'The options');
  return toSanitizerOption(sanitizer);
}

export function safeRulesIn(options: SetHTMLOptions | undefined): string {
  return toRules(safeSanitizerIn(options), true);
}

function unsafeRulesIn(options: ParseHTMLUnsafeOptions | undefined): string | undefined {
  const { sanitizer } = toDictionary(options, 'The options');
  return sanitizer === undefined ? undefined : toRules(toSanitizerOption(sanitizer), false);
}

export function parseSanitizedDocument(
  markup: string,
  rules: string | undefined,
  settings: Settings = DEFAULT_SETTINGS,
): Document {
  checkInputSize(markup, settings);
  const state = new DocumentState('text/html', 'about:blank', settings);
  const document = createDocument(state, parseSanitizedToBuffer(markup, rules, settings));
  state.quirks = document[STORE].wasParsedInQuirksMode(document[ID]);
  allowShadowRootsInWrites(document);
  return document;
}

// https://html.spec.whatwg.org/#set-and-filter-html
/** Unlike `innerHTML`, it parses HTML in an XML document too. */
export function setChildren(node: Node, markup: string, rules: string | undefined): void {
  const context = isShadowRoot(node) ? hostOf(node) : node;
  const store = writableStore(context);
  const target = store.templateContents(node[ID]) || node[ID];
  const mode = fragmentModeFor(node);
  checkInputSize(markup, mode.settings);
  const fragment = addSanitizedFragment(store, context[ID], markup, rules, mode);
  withReactions(() => {
    store.state.definitions?.tryToUpgradeTree(wrap(store, fragment));
    replaceAll(wrap(store, fragment), wrap(store, target));
  });
}

function isScript(node: Node): boolean {
  const store = node[STORE];
  if (store.nameOf(node[ID]).local !== 'script') return false;
  const namespace = store.namespaceOf(node[ID]);
  return namespace === HTML_NAMESPACE || namespace === SVG_NAMESPACE;
}

/** A mixin of Element and ShadowRoot. */
export abstract class SanitizedMarkup extends Node {
  /** Replaces the children, without anything that runs a script or that the sanitizer disallows. */
  setHTML(html: string, options: SetHTMLOptions = {}): void {
    const markup = soleString(arguments.length, html, 'setHTML');
    const sanitizer = safeSanitizerIn(options);
    if (!isScript(this)) setChildren(this, markup, toRules(sanitizer, true));
  }

  setHTMLUnsafe(html: string, options: SetHTMLUnsafeOptions = {}): void {
    const markup = soleString(arguments.length, html, 'setHTMLUnsafe');
    // WebIDL reads every member, so a getter of `runScripts` runs although its value is of no use.
    void options?.runScripts;
    setChildren(this, markup, unsafeRulesIn(options));
  }
}

include(Element, SanitizedMarkup);
include(ShadowRoot, SanitizedMarkup);

Object.assign(Document, {
  parseHTML(html: string, options: SetHTMLOptions = {}): Document {
    const markup = soleString(arguments.length, html, 'parseHTML');
    return parseSanitizedDocument(markup, safeRulesIn(options));
  },

  parseHTMLUnsafe(html: string, options: ParseHTMLUnsafeOptions = {}): Document {
    const markup = soleString(arguments.length, html, 'parseHTMLUnsafe');
    return parseSanitizedDocument(markup, unsafeRulesIn(options));
  },
});
