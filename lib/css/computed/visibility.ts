// Whether an element would have a box, which takes styles but no layout.

import type { Element } from '../../dom/element';
import type { NodeStore } from '../../dom/node-store';
import { ID } from '../../dom/slots';
import * as Known from '../../native/generated/names';
import { findChild } from '../../native/walks';
import { type DocumentStyles, stylesAround } from './document-styles';
import type { Style } from './style';
import { SVG_NAMESPACE } from './values/display';

/** The elements that draw something else in place of their children. */
const REPLACED =
  /^(?:audio|br|col|embed|frame|iframe|img|input|meter|progress|textarea|video|wbr)$/;
/** The SVG elements that have no box wherever they stand. */
const SVG_METADATA = /^(?:animate.*|desc|metadata|mpath|script|set|stop|style|title|view)$/;
/** The boxes that `content-visibility` does not apply to. */
const UNCONTAINED = /^(?:contents|inline|ruby.*|(?:inline-)?table(?!-cell).*)$/;

function skipsContents(style: Style): boolean {
  return (
    style.computed('content-visibility') === 'hidden' &&
    !UNCONTAINED.test(style.computed('display'))
  );
}

function showsChild(styles: DocumentStyles, parent: number, child: number): boolean {
  const { store } = styles;
  if (skipsContents(styles.styleOf(parent)!)) return false;
  const name = store.htmlName(parent);
  if (name === Known.DETAILS) {
    const summary = findChild(store, parent, (id) => store.htmlName(id) === Known.SUMMARY);
    if (child === summary) return true;
    const content = styles.pseudoStyleOf(parent, '::details-content')!;
    return content.computed('display') !== 'none' && !skipsContents(content);
  }
  if (name === Known.SELECT) return isListBox(store, parent);
  if (name === Known.NOSCRIPT || name === Known.CANVAS) return !store.state.settings.scripting;
  return !store.isHTML(parent) || !REPLACED.test(store.nameOf(parent).local);
}

function isListBox(store: NodeStore, select: number): boolean {
  const size = parseInt(store.attribute(select, Known.SIZE) ?? '');
  return size >= 0 ? size > 1 : store.attribute(select, Known.MULTIPLE) !== null;
}

function isDisplayed(style: Style | null): boolean {
  if (style === null || style.computed('display') === 'none') return false;
  return style.subject.namespace !== SVG_NAMESPACE || !SVG_METADATA.test(style.subject.name);
}

const answers = new WeakMap<DocumentStyles, Map<number, boolean>>();

// https://html.spec.whatwg.org/multipage/rendering.html#being-rendered
/** Also true for an element that leaves its rendering to its children, by `display: contents`. */
export function isRendered(element: Element): boolean {
  const styles = stylesAround(element);
  if (styles === null || styles.styleOf(element[ID]) === null) return false;
  if (!answers.has(styles)) answers.set(styles, new Map());
  const known = answers.get(styles)!;
  const path: number[] = [];
  let parent = element[ID];
  for (
    ;
    styles.store.isElement(parent) && !known.has(parent);
    parent = styles.flatTree.parent(parent)
  )
    path.push(parent);
  for (const id of path.reverse()) {
    const isShown = !known.has(parent) || (known.get(parent)! && showsChild(styles, parent, id));
    known.set(id, isShown && isDisplayed(styles.styleOf(id)));
    parent = id;
  }
  return known.get(element[ID])!;
}

type Option = 'checkOpacity' | 'checkVisibilityCSS' | 'opacityProperty' | 'visibilityProperty';

// https://drafts.csswg.org/cssom-view-1/#dom-element-checkvisibility
export function checkVisibility(
  element: Element,
  options: Partial<Record<Option, boolean>>,
): boolean {
  const checksOpacity = options.checkOpacity || options.opacityProperty;
  const checksVisibility = options.checkVisibilityCSS || options.visibilityProperty;
  if (!isRendered(element)) return false;
  const style = stylesAround(element)!.styleOf(element[ID])!;
  if (style.computed('display') === 'contents') return false;
  if (checksVisibility && style.computed('visibility') !== 'visible') return false;
  for (let above: Style | null = style; checksOpacity && above !== null; above = above.parent)
    if (above.computed('opacity') === '0') return false;
  return true;
}
