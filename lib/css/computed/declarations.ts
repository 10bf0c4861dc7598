// The object that `getComputedStyle` returns.

import type { Element } from '../../dom/element';
import { ID } from '../../dom/slots';
import { parsePseudoElement } from '../../native/style-engine';
import { domException } from '../../webidl/exceptions';
import { type CSSStyleDeclaration, wrapDeclarations } from '../css-style-declaration';
import type { DeclarationSource } from '../declaration-source';
import { type DocumentStyles, stylesAround } from './document-styles';
import { LISTED } from './generated/recorded';
import type { Style } from './style';
import { resolvedValue } from './values/resolve';
import { variableValue } from './variables';

const LISTED_NAMES = LISTED.split('\n');
const namesByStyle = new WeakMap<Style, readonly string[]>();

/** The standard's properties, and then each custom property that has a value. */
function namesOf(style: Style | null): readonly string[] {
  if (style === null) return [];
  if (!namesByStyle.has(style)) {
    const custom = new Set(style.environment.registered.keys());
    for (let above: Style | null = style; above !== null; above = above.parent)
      for (const name of above.cascade.customPropertyNames()) custom.add(name);
    const defined = [...custom].filter((name) => variableValue(name, style) !== null);
    namesByStyle.set(style, LISTED_NAMES.concat(defined.sort()));
  }
  return namesByStyle.get(style)!;
}

class ComputedDeclarations implements DeclarationSource {
  private readonly element: Element;
  /** Empty for the element itself, and `null` for an argument that names no pseudo-element. */
  private readonly pseudoElement: string | null;
  private pseudoStyle: [DocumentStyles, Style | null] | null = null;

  constructor(element: Element, pseudoElement: string | null) {
    this.element = element;
    this.pseudoElement = pseudoElement;
  }

  private get style(): Style | null {
    const { element, pseudoElement } = this;
    const styles = stylesAround(element);
    if (styles === null || pseudoElement === null) return null;
    if (pseudoElement === '') return styles.styleOf(element[ID]);
    if (this.pseudoStyle?.[0] !== styles)
      this.pseudoStyle = [styles, styles.pseudoStyleOf(element[ID], pseudoElement)];
    return this.pseudoStyle[1];
  }

  get length(): number {
    return namesOf(this.style).length;
  }

  get text(): string {
    return '';
  }

  get parentRule(): null {
    return null;
  }

  item(index: number): string | null {
    return namesOf(this.style)[index] ?? null;
  }

  value(name: string): string {
    const { style } = this;
    return style === null ? '' : resolvedValue(name, style);
  }

  isImportant(): boolean {
    return false;
  }

  set(): never {
    this.replace();
  }

  replace(): never {
    throw domException('NoModificationAllowedError', 'A computed style is read-only.');
  }
}

/** Text with no colon in front is ignored, but Chromium still takes the four names of CSS 2. */
function toPseudoElement(text: string): string | null {
  if (text === '' || text === '::before' || text === '::after') return text;
  if (text[0] === ':') return parsePseudoElement(text);
  return /^(?:before|after|first-line|first-letter)$/i.test(text) ? `::${text.toLowerCase()}` : '';
}

// https://drafts.csswg.org/cssom/#dom-window-getcomputedstyle
export function computedStyleOf(element: Element, pseudoElement: string): CSSStyleDeclaration {
  return wrapDeclarations(new ComputedDeclarations(element, toPseudoElement(pseudoElement)));
}

/** What `getComputedStyle(element).getPropertyValue(name)` gives. */
export function computedValue(element: Element, name: string): string {
  return new ComputedDeclarations(element, '').value(name);
}
