// Gives each element its style, and remembers that until anything changes that a selector can see.
// After a change only the selectors are matched again: an element that gets the same blocks under
// the same parent style gets its old `Style` back, with all that was computed for it.

import { getAttributeValue } from '../../dom/algorithms/attributes';
import type { DocumentState } from '../../dom/document-state';
import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import type { NodeStore } from '../../dom/node-store';
import type { ShadowRoot } from '../../dom/shadow-root';
import { ID, STORE } from '../../dom/slots';
import { wrap } from '../../dom/wrappers';
import {
  RELATION_HOST,
  RELATION_OWN,
  RELATION_PART,
  RELATION_SLOTTED,
} from '../../native/generated/cascade';
import * as Known from '../../native/generated/names';
import { runCascade } from '../../native/style-engine';
import { SOURCE } from '../../webidl/platform-object';
import type { CSSStyleDeclaration } from '../css-style-declaration';
import type { InlineStyle } from '../inline-style';
import { loadSheets } from '../load-sheets';
import { viewportOf } from '../viewport';
import { currentEngine, replaceEngineIfLarge } from './engine';
import { Environment } from './environment';
import { FlatTree, slotOf } from './flat-tree';
import { Style } from './style';
import { SheetCompiler } from './tree-sheets';

const { sheetsVersion } = loadSheets();

/** Each of the counters only rises, so their sum changes when any does. */
function versionOf(store: NodeStore): number {
  return store.treeVersion + store.attributeVersion + store.stateVersion + sheetsVersion();
}

/** The styles of a document as it is at one moment. */
export class DocumentStyles {
  readonly store: NodeStore;
  readonly flatTree: FlatTree;
  private readonly version: number;
  private readonly compiler: SheetCompiler;
  private readonly environment: Environment;
  private readonly styles = new Map<number, Style | null>();
  /** For each element in a shadow tree that has a style, the shadow root. */
  private readonly shadowRoots = new Map<number, number>();
  private readonly ruleSets = new Map<number, number>();
  private readonly documentId: number;
  private readonly mode: number;

  constructor(store: NodeStore, earlier: DocumentStyles | undefined) {
    const { state } = store;
    replaceEngineIfLarge();
    const viewport = viewportOf(state.document);
    const kept = earlier?.compiler.isFor(currentEngine(), viewport) ? earlier : undefined;
    this.compiler = kept?.compiler ?? new SheetCompiler(currentEngine(), viewport);
    const { ruleSet, registrations } = this.compiler.sheetsOf(state.document);
    const old = kept?.environment;
    this.environment =
      old?.isCurrent(registrations) && !old.isMostlyGarbage(store.nodeCount)
        ? old
        : new Environment(state, this.compiler.viewport, registrations);
    this.store = store;
    this.flatTree = new FlatTree(store);
    this.version = versionOf(store);
    this.documentId = state.document[ID];
    this.mode = state.selectorMode(false);
    this.ruleSets.set(this.documentId, ruleSet);
  }

  isCurrent(store: NodeStore): boolean {
    return (
      store === this.store &&
      versionOf(store) === this.version &&
      this.compiler.isFor(currentEngine(), viewportOf(store.state.document))
    );
  }

  /** `null` for an element that is not in the document's flat tree. */
  styleOf(element: number): Style | null {
    let style = this.styles.get(element);
    if (style !== undefined) return style;
    const path: number[] = [];
    for (let id = element; style === undefined; style = this.styles.get(id)) {
      path.push(id);
      id = this.flatTree.parent(id);
      if (id === this.documentId) break;
      if (id === 0 || !this.store.isElement(id)) {
        style = null;
        break;
      }
    }
    for (const id of path.reverse()) {
      if (style !== null) style = this.create(id, '', style ?? null);
      this.styles.set(id, style);
    }
    return style!;
  }

  pseudoStyleOf(element: number, pseudoElement: string): Style | null {
    const parent = this.styleOf(element);
    return parent && this.create(element, pseudoElement, parent);
  }

  private create(id: number, pseudoElement: string, parent: Style | null): Style {
    const {
      store,
      environment,
      compiler: { engine },
    } = this;
    const key = runCascade(
      engine.native,
      store,
      id,
      pseudoElement,
      this.treesOf(id),
      this.mode,
      store.state.settings,
    );
    const siblings = parent?.childStyles ?? environment.rootStyles;
    const shared = siblings.get(key);
    if (shared !== undefined) return shared;

    const { quirks } = environment;
    let cascade = engine.cascade(key, {
      inSheets: quirks,
      inAttribute: quirks || !store.isHTML(id),
    });
    const isShareable = !cascade.readsAttributes && !cascade.hasLossyAttribute;
    const element = isShareable ? null : wrap<Element & { style: CSSStyleDeclaration }>(store, id);
    if (cascade.hasLossyAttribute)
      cascade = cascade.withAttribute((element!.style[SOURCE] as InlineStyle).block);
    const subject = {
      name: pseudoElement || store.nameOf(id).local,
      namespace: store.namespaceOf(id),
      element,
    };
    const style = new Style(parent, cascade, subject, environment);
    environment.styleCount++;
    if (isShareable) siblings.set(key, style);
    return style;
  }

  /** The root of an element whose ancestors have been given their styles. */
  private rootOf(id: number): number {
    const parent = this.store.parent(id);
    const root = this.store.isElement(parent)
      ? (this.shadowRoots.get(parent) ?? this.documentId)
      : parent;
    if (root !== this.documentId) this.shadowRoots.set(id, root);
    return root;
  }

  private ruleSetOf(root: number): number {
    let ruleSet = this.ruleSets.get(root);
    if (ruleSet === undefined) {
      ruleSet = this.compiler.sheetsOf(wrap<ShadowRoot>(this.store, root)).ruleSet;
      this.ruleSets.set(root, ruleSet);
    }
    return ruleSet;
  }

  /** The trees whose sheets can reach an element, in the form that `runCascade` takes. */
  private treesOf(id: number): number[] {
    const { store, documentId } = this;
    const trees: number[] = [];
    const add = (relation: number, root: number, subject: number): void => {
      trees.push(relation, this.ruleSetOf(root), root, subject);
    };
    const [root, hosted] = [this.rootOf(id), store.shadowRoot(id)];
    if (hosted !== 0) add(RELATION_HOST, hosted, hosted);
    // `::slotted()` sees through a slot that is itself slotted.
    if (root === documentId || store.htmlName(id) !== Known.SLOT) {
      const slots: number[] = [];
      for (let slot = slotOf(store, id); slot !== 0; slot = slotOf(store, slot)) slots.push(slot);
      for (const slot of slots.reverse()) add(RELATION_SLOTTED, this.rootOf(slot), slot);
    }
    add(RELATION_OWN, root, id);
    if (root !== documentId && getAttributeValue(wrap<Element>(store, id), 'part') !== null) {
      for (let inner = root; inner !== documentId; inner = this.rootOf(store.host(inner)))
        add(RELATION_PART, this.rootOf(store.host(inner)), store.host(inner));
    }
    return trees;
  }
}

const documents = new WeakMap<DocumentState, DocumentStyles>();

/** `null` for a node in a store of detached nodes. */
export function stylesAround(node: Node): DocumentStyles | null {
  const store = node[STORE];
  let styles = documents.get(store.state);
  if (styles?.isCurrent(store)) return styles;
  if (store.state.document[STORE] !== store) return null;
  documents.set(store.state, (styles = new DocumentStyles(store, styles)));
  return styles;
}
