import { Element } from '../dom/element';
import { rareData } from '../dom/rare-data';
import { HTMLElement } from '../html/html-element';
import { MathMLElement } from '../html/mathml-element';
import { SVGElement } from '../html/svg-element';
import { include } from '../webidl/interface';
import { createStyleDeclaration, type CSSStyleDeclaration } from './css-style-declaration';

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
declare module '../html/html-element' {
  interface HTMLElement extends ElementCSSInlineStyle {}
}
declare module '../html/mathml-element' {
  interface MathMLElement extends ElementCSSInlineStyle {}
}
declare module '../html/svg-element' {
  interface SVGElement extends ElementCSSInlineStyle {}
}

for (const target of [HTMLElement, SVGElement, MathMLElement])
  include(target, ElementCSSInlineStyle);
