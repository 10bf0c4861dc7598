import { requireArguments, soleString, toDOMString } from '../webidl/conversions';
import { loadSheets } from './load-sheets';
import { loadValues } from './load-values';

export const CSS: {
  escape(ident: string): string;
  supports(property: string, value: string): boolean;
  supports(conditionText: string): boolean;
} = {
  escape(ident: string): string {
    return loadValues().serializeIdentifier(soleString(arguments.length, ident, 'escape'));
  },

  // https://drafts.csswg.org/css-conditional-3/#dom-css-supports
  supports(first: string, ...others: string[]): boolean {
    requireArguments(arguments.length, 1, 'supports');
    const { isSupported } = loadValues();
    const text = toDOMString(first);
    if (others.length === 0) return loadSheets().supportsCondition(text, isSupported);
    const value = toDOMString(others[0]);
    return value !== '' && isSupported(text, value);
  },
};

Object.defineProperty(CSS, Symbol.toStringTag, { value: 'CSS', configurable: true });
