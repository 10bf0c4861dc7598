import { soleString } from '../webidl/conversions';
import { loadValues } from './load-values';

export const CSS: { escape(ident: string): string } = {
  escape(ident: string): string {
    return loadValues().serializeIdentifier(soleString(arguments.length, ident, 'escape'));
  },
};

Object.defineProperty(CSS, Symbol.toStringTag, { value: 'CSS', configurable: true });
