import type { ParsedRule } from '../../native/sheets';
import { loadValues } from '../load-values';
import type { RuleState } from './rule-state';

export type FeatureValues = Map<string, number[]>;

const KEYWORDS = ['annotation', 'ornaments', 'stylistic', 'swash', 'character-variant', 'styleset'];

/** The blocks of `@font-feature-values` by keyword, with those of one keyword merged. */
export function featureValuesOf(
  rule: RuleState<'font-feature-values'>,
): Map<string, FeatureValues> {
  return rule.sameObject('featureValues', () => {
    const maps = new Map(KEYWORDS.map((keyword): [string, FeatureValues] => [keyword, new Map()]));
    for (const { data } of rule.rules) {
      const { keyword, declarations } = data as ParsedRule<'descriptors'>;
      for (const [name, values] of loadValues().parseFeatureValues(keyword, declarations))
        maps.get(keyword)!.set(name, values);
    }
    return maps;
  });
}
