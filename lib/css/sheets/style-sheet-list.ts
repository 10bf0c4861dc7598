import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { requireArguments, toUnsignedLong } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineArrayIteration, defineInterface } from '../../webidl/interface';
import { createPlatformObject, type PropertySource, SOURCE } from '../../webidl/platform-object';
import { sheetOf } from './element-sheets';
import { styleElementsOf } from './style-elements';
import type { CSSStyleSheet } from './style-sheet';

export interface StyleSheetList {
  [index: number]: CSSStyleSheet;
  [Symbol.iterator](): ArrayIterator<CSSStyleSheet>;
}

// https://drafts.csswg.org/cssom/#the-stylesheetlist-interface
export class StyleSheetList {
  /** @internal */
  declare readonly [SOURCE]: PropertySource<CSSStyleSheet>;

  constructor() {
    illegalConstructor();
  }

  get length(): number {
    return this[SOURCE].length!;
  }

  item(index: number): CSSStyleSheet | null {
    requireArguments(arguments.length, 1, 'item');
    return this[SOURCE].item!(toUnsignedLong(index));
  }
}

defineInterface(StyleSheetList);
defineArrayIteration(StyleSheetList, false);

export function styleElementSheet(element: Element): CSSStyleSheet | null {
  return sheetOf(element)?.object ?? null;
}

export function createStyleSheetList(root: Node): StyleSheetList {
  return createPlatformObject(StyleSheetList.prototype, {
    get length() {
      return styleElementsOf(root).length;
    },
    item(index) {
      const element = styleElementsOf(root).at(index);
      return element === undefined ? null : styleElementSheet(element);
    },
  });
}
