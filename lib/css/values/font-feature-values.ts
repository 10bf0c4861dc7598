// The parts of `@font-feature-values`, whose descriptors have names that the sheet's author chose.

import { isDelim, preprocess, splitAt, tokenize } from './tokenize';

// https://drafts.csswg.org/css-fonts-4/#font-feature-values-syntax
/** The valid entries of a block such as `@styleset { nice: 1 2 }`. */
export function parseFeatureValues(keyword: string, text: string): [string, number[]][] {
  const most = keyword === 'styleset' ? Infinity : keyword === 'character-variant' ? 2 : 1;
  return splitAt(tokenize(preprocess(text)), ';').flatMap(([name, colon, ...values]) => {
    const isValid =
      name?.type === 'ident' &&
      isDelim(colon, ':') &&
      values.length > 0 &&
      values.length <= most &&
      values.every((one) => one.type === 'number' && one.name === '' && /^\+?\d+$/.test(one.value));
    return isValid ? [[name.value, values.map(({ value }) => Math.min(+value, 2 ** 31 - 1))]] : [];
  });
}
