import { createStyleDeclaration, type CSSStyleDeclaration } from '../css/css-style-declaration';
import { Element } from '../dom/element';
import { rareData } from '../dom/rare-data';
import { include } from '../webidl/interface';
import { HTMLElement } from './html-element';
import { MathMLElement } from './mathml-element';
import { SVGElement } from './svg-element';

/** A mixin of HTMLElement, SVGElement and MathMLElement. */
export abstract class ElementCSSInlineStyle extends Element {
  get style(): CSSStyleDeclaration {
    return (rareData(this).style ??= createStyleDeclaration(this));
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }
}

/** @internal */
declare module '../dom/rare-data' {
  interface RareData {
    style?: CSSStyleDeclaration;
  }
}
declare module './html-element' {
  interface HTMLElement extends ElementCSSInlineStyle {}
}
declare module './mathml-element' {
  interface MathMLElement extends ElementCSSInlineStyle {}
}
declare module './svg-element' {
  interface SVGElement extends ElementCSSInlineStyle {}
}

for (const target of [HTMLElement, SVGElement, MathMLElement])
  include(target, ElementCSSInlineStyle);
