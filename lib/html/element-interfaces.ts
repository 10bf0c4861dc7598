// Which interface each element has.

import { isCustomElementName } from '../dom/algorithms/validation';
import { registerNamespace, wrapperFactory, type WrapperFactory } from '../dom/wrappers';
import { NS_HTML, NS_MATHML } from '../native/head';
import { initializeScript } from './element-members';
import {
  HTMLScriptElement,
  type HTMLSlotElement,
  HTMLUnknownElement,
  type ARIAMixin,
} from './generated/interfaces';
import { interfaceOfTag, ownFactoryOf } from './generated/tag-interfaces';
import { HTMLElement } from './html-element';
import { MathMLElement } from './mathml-element';
import type { SVGElement } from './svg-element';

declare module '../dom/forward-types' {
  interface Forward {
    HTMLElement: HTMLElement;
    HTMLSlotElement: HTMLSlotElement;
    MathMLElement: MathMLElement;
    SVGElement: SVGElement;
  }
}
declare module '../dom/element' {
  interface Element extends ARIAMixin {}
}

const factories = new Map<typeof HTMLElement, WrapperFactory>();

// https://html.spec.whatwg.org/#elements-in-the-dom
export function htmlFactory(localName: string): WrapperFactory {
  const target =
    interfaceOfTag(localName) ??
    (isCustomElementName(localName) ? HTMLElement : HTMLUnknownElement);
  if (!factories.has(target)) {
    const initializer = target === HTMLScriptElement ? initializeScript : undefined;
    factories.set(target, ownFactoryOf(target) ?? wrapperFactory(target, initializer));
  }
  return factories.get(target)!;
}

const mathML = wrapperFactory(MathMLElement);

registerNamespace(NS_HTML, htmlFactory);
registerNamespace(NS_MATHML, () => mathML);
