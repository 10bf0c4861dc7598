// The values of custom properties that `@property` has given a syntax.
//
// https://drafts.css-houdini.org/css-properties-values-api-1/#calculation-of-computed-values

import type { Style } from './style';
import { syntax, wordsOf } from './syntax';
import { absolutize } from './values/absolutize';

function parseTyped(type: string, text: string): string | null {
  const components = syntax.tokenize(text);
  return syntax.classifyValue(components) === 'plain'
    ? (syntax.matchType(type, components)?.text ?? null)
    : null;
}

/** The computed form of a value of a type such as `length`, or `null` if it is not one. */
export function computeTyped(type: string, text: string, style: Style): string | null {
  const parsed = parseTyped(type, text);
  if (parsed === null) return null;
  const computed = absolutize(parsed, { style, hasColors: type === 'color' || type === 'image' });
  return type === 'integer' ? `${Math.round(+computed)}` : computed;
}

/** `null` if the value fits none of the alternatives of the syntax. */
export function computeRegistered(grammar: string, text: string, style: Style): string | null {
  for (const alternative of grammar.split('|').map((each) => each.trim())) {
    if (alternative === '*') return text;
    const [, type, keyword, multiplier] = /^(?:<(.*)>|(.*?))([+#]?)$/s.exec(alternative)!;
    const items =
      multiplier === '#' ? syntax.splitLayers(text) : multiplier === '+' ? wordsOf(text) : [text];
    const values = items.map((item) =>
      type ? computeTyped(type, item, style) : item.trim() === keyword ? keyword : null,
    );
    if (values.length > 0 && !values.includes(null))
      return values.join(multiplier === '#' ? ', ' : ' ');
  }
  return null;
}
