// Which interface each element has.

import { isCustomElementName } from '../dom/algorithms/validation';
import { ID, STORE } from '../dom/slots';
import { registerNamespace, wrapperConstructor, type WrapperConstructor } from '../dom/wrappers';
import { NS_HTML, NS_MATHML, NS_SVG } from '../native/generated/layout';
import { initializeScript } from './element-members';
import { HTMLScriptElement, HTMLUnknownElement, type ARIAMixin } from './generated/interfaces';
import { interfaceOfTag, ownInitializerOf } from './generated/tag-interfaces';
import { HTMLElement } from './html-element';
import { MathMLElement } from './mathml-element';
import { SVGAElement } from './svg-a-element';
import { SVGElement } from './svg-element';

declare module '../dom/element' {
  interface Element extends ARIAMixin {}
}

const constructors = new Map<typeof HTMLElement, WrapperConstructor>();

export function htmlConstructor(localName: string): WrapperConstructor {
  const target =
    interfaceOfTag(localName) ??
    (isCustomElementName(localName) ? HTMLElement : HTMLUnknownElement);
  if (!constructors.has(target)) {
    const initializer = target === HTMLScriptElement ? initializeScript : ownInitializerOf(target);
    constructors.set(target, wrapperConstructor(target, initializer));
  }
  return constructors.get(target)!;
}

const svg = wrapperConstructor(SVGElement, function (store, id) {
  this[STORE] = store;
  this[ID] = id;
});
const svgLink = wrapperConstructor(SVGAElement);
const mathML = wrapperConstructor(MathMLElement);

registerNamespace(NS_HTML, htmlConstructor);
registerNamespace(NS_SVG, (localName) => (localName === 'a' ? svgLink : svg));
registerNamespace(NS_MATHML, () => mathML);
