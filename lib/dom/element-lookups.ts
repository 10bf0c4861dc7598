import { requireArguments, soleString, toDOMString, toNullableString } from '../webidl/conversions';
import { elementsByClassName, elementsByTagName, elementsByTagNameNS } from './algorithms/queries';
import type { Element } from './element';
import type {
  Forward,
  HTMLElementDeprecatedTagNameMap,
  HTMLElementTagNameMap,
  MathMLElementTagNameMap,
  SVGElementTagNameMap,
} from './forward-types';
import type { HTMLCollectionOf } from './html-collection';
import { getElementById } from './lists/id-index';
import { Node } from './node';

/** A mixin of Document and Element. */
export abstract class ElementCollections extends Node {
  getElementsByTagName<K extends keyof HTMLElementTagNameMap>(
    qualifiedName: K,
  ): HTMLCollectionOf<HTMLElementTagNameMap[K]>;
  getElementsByTagName<K extends keyof SVGElementTagNameMap>(
    qualifiedName: K,
  ): HTMLCollectionOf<SVGElementTagNameMap[K]>;
  getElementsByTagName<K extends keyof MathMLElementTagNameMap>(
    qualifiedName: K,
  ): HTMLCollectionOf<MathMLElementTagNameMap[K]>;
  getElementsByTagName<K extends keyof HTMLElementDeprecatedTagNameMap>(
    qualifiedName: K,
  ): HTMLCollectionOf<HTMLElementDeprecatedTagNameMap[K]>;
  getElementsByTagName(qualifiedName: string): HTMLCollectionOf<Element>;
  getElementsByTagName(qualifiedName: string): HTMLCollectionOf<Element> {
    return elementsByTagName(
      this,
      soleString(arguments.length, qualifiedName, 'getElementsByTagName'),
    );
  }

  getElementsByTagNameNS(
    namespace: 'http://www.w3.org/1999/xhtml',
    localName: string,
  ): HTMLCollectionOf<Forward['HTMLElement']>;
  getElementsByTagNameNS(
    namespace: 'http://www.w3.org/2000/svg',
    localName: string,
  ): HTMLCollectionOf<Forward['SVGElement']>;
  getElementsByTagNameNS(
    namespace: 'http://www.w3.org/1998/Math/MathML',
    localName: string,
  ): HTMLCollectionOf<Forward['MathMLElement']>;
  getElementsByTagNameNS(namespace: string | null, localName: string): HTMLCollectionOf<Element>;
  getElementsByTagNameNS(namespace: string | null, localName: string): HTMLCollectionOf<Element> {
    requireArguments(arguments.length, 2, 'getElementsByTagNameNS');
    return elementsByTagNameNS(this, toNullableString(namespace), toDOMString(localName));
  }

  getElementsByClassName(classNames: string): HTMLCollectionOf<Element> {
    return elementsByClassName(
      this,
      soleString(arguments.length, classNames, 'getElementsByClassName'),
    );
  }
}

/** A mixin of Document and DocumentFragment, and beyond the standard of Element. */
export abstract class NonElementParentNode extends Node {
  getElementById(elementId: string): Forward['HTMLElement'] | null {
    return getElementById(this, soleString(arguments.length, elementId, 'getElementById')) as
      | Forward['HTMLElement']
      | null;
  }
}
