import { parseRule } from '../../../native/sheets';
import { toSequence } from '../../../webidl/compound-types';
import {
  requireArguments,
  soleString,
  toDOMString,
  toUnsignedLong,
} from '../../../webidl/conversions';
import { illegalConstructor } from '../../../webidl/exceptions';
import { defineInterface } from '../../../webidl/interface';
import { CSSStyleDeclaration } from '../../css-style-declaration';
import { loadValues } from '../../load-values';
import { CSSRule } from '../css-rule';
import { type FeatureValues, featureValuesOf } from '../feature-values';
import { defineDescriptors, descriptorValue, styleOf } from '../rule-declarations';
import { defineRule } from '../rule-objects';
import type { RuleState } from '../rule-state';
import { STATE, withState } from '../state-slot';

// https://drafts.csswg.org/css-fonts-4/#cssfontfacedescriptors
export class CSSFontFaceDescriptors extends CSSStyleDeclaration {
  declare ascentOverride: string;
  declare descentOverride: string;
  declare fontDisplay: string;
  declare lineGapOverride: string;
  declare sizeAdjust: string;
  declare src: string;
  declare unicodeRange: string;
}

defineDescriptors(
  CSSFontFaceDescriptors,
  'ascent-override descent-override font-display line-gap-override size-adjust src unicode-range',
);

// https://drafts.csswg.org/css-fonts-4/#om-fontface
export class CSSFontFaceRule extends CSSRule {
  get style(): CSSStyleDeclaration {
    return styleOf(this[STATE], CSSFontFaceDescriptors);
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }
}

defineRule(CSSFontFaceRule, 'font-face', CSSRule.FONT_FACE_RULE);

// https://drafts.csswg.org/css-fonts-4/#om-fontpalettevalues
export class CSSFontPaletteValuesRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'descriptors'>;

  get name(): string {
    return this[STATE].data.name;
  }

  get fontFamily(): string {
    return descriptorValue(this[STATE], 'font-family');
  }

  get basePalette(): string {
    return descriptorValue(this[STATE], 'base-palette');
  }

  get overrideColors(): string {
    return descriptorValue(this[STATE], 'override-colors');
  }
}

defineRule(CSSFontPaletteValuesRule, 'font-palette-values');

export interface CSSFontFeatureValuesMap {
  [Symbol.iterator](): MapIterator<[string, number[]]>;
}

// https://drafts.csswg.org/css-fonts-4/#cssfontfeaturevaluesmap
export class CSSFontFeatureValuesMap {
  /** @internal */
  declare readonly [STATE]: FeatureValues;

  constructor() {
    illegalConstructor();
  }

  get size(): number {
    return this[STATE].size;
  }

  get(name: string): number[] | undefined {
    return this[STATE].get(soleString(arguments.length, name, 'get'))?.slice();
  }

  has(name: string): boolean {
    return this[STATE].has(soleString(arguments.length, name, 'has'));
  }

  set(name: string, values: number | number[]): void {
    requireArguments(arguments.length, 2, 'set');
    const key = toDOMString(name);
    const isList = typeof values === 'object' && values !== null && Symbol.iterator in values;
    this[STATE].set(key, toSequence(isList ? values : [values], 'The values', toUnsignedLong));
  }

  delete(name: string): boolean {
    return this[STATE].delete(soleString(arguments.length, name, 'delete'));
  }

  clear(): void {
    this[STATE].clear();
  }

  entries(): MapIterator<[string, number[]]> {
    return this[STATE].entries();
  }

  keys(): MapIterator<string> {
    return this[STATE].keys();
  }

  values(): MapIterator<number[]> {
    return this[STATE].values();
  }

  forEach(
    callback: (values: number[], name: string, map: CSSFontFeatureValuesMap) => void,
    thisArg?: unknown,
  ): void {
    this[STATE].forEach((values, name) => callback.call(thisArg, values.slice(), name, this));
  }
}

defineInterface(CSSFontFeatureValuesMap);
Object.defineProperty(CSSFontFeatureValuesMap.prototype, Symbol.iterator, {
  value: CSSFontFeatureValuesMap.prototype.entries,
  writable: true,
  configurable: true,
});

function mapOf(rule: RuleState<'font-feature-values'>, keyword: string): CSSFontFeatureValuesMap {
  return rule.sameObject(keyword, () =>
    withState(
      Object.create(CSSFontFeatureValuesMap.prototype) as CSSFontFeatureValuesMap,
      featureValuesOf(rule).get(keyword),
    ),
  );
}

// https://drafts.csswg.org/css-fonts-4/#om-fontfeaturevalues
export class CSSFontFeatureValuesRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'font-feature-values'>;

  get fontFamily(): string {
    return this[STATE].data.families.map(loadValues().serializeFamilyName).join(', ');
  }

  set fontFamily(value: string) {
    const parsed = parseRule(`@font-feature-values ${toDOMString(value)} {}`, [[], [], true]);
    if (parsed?.kind === 'font-feature-values') this[STATE].data.families = parsed.families;
  }

  get annotation(): CSSFontFeatureValuesMap {
    return mapOf(this[STATE], 'annotation');
  }

  get ornaments(): CSSFontFeatureValuesMap {
    return mapOf(this[STATE], 'ornaments');
  }

  get stylistic(): CSSFontFeatureValuesMap {
    return mapOf(this[STATE], 'stylistic');
  }

  get swash(): CSSFontFeatureValuesMap {
    return mapOf(this[STATE], 'swash');
  }

  get characterVariant(): CSSFontFeatureValuesMap {
    return mapOf(this[STATE], 'character-variant');
  }

  get styleset(): CSSFontFeatureValuesMap {
    return mapOf(this[STATE], 'styleset');
  }
}

defineRule(CSSFontFeatureValuesRule, 'font-feature-values', CSSRule.FONT_FEATURE_VALUES_RULE);
