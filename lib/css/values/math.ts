// Checks the type of calc(), min(), max() and clamp(), and simplifies them to a sum of terms.

import { serializeComponents, serializeNumber } from './serialize';
import { type Component, isDelim, splitAt } from './tokenize';
import { toCanonicalUnit, typeOfUnit } from './units';

/** Factors by unit, or by the text of a comparison that only layout can decide. */
interface Sum {
  readonly terms: Map<string, number>;
  readonly type: string;
}

/** What is not simplified here is kept as written. */
type Result = Sum | 'invalid' | 'unsimplified';

const CALC = /^(?:-webkit-)?calc$/;
const COMPARISON = /^(?:min|max|clamp)$/;
const OTHER_MATH =
  /^(?:round|mod|rem|a?(?:sin|cos|tan)|atan2|pow|sqrt|hypot|log|exp|abs|sign|progress|sibling-(?:index|count))$/;

function term(number: number, unit: string, type: string): Sum {
  return { terms: new Map([[unit, number]]), type };
}

function commonType(a: string, b: string): string | undefined {
  if (a === b) return a;
  const [base, ...others] = new Set(`${a}-${b}`.split('-').filter((type) => type !== 'percentage'));
  return others.length === 0 && base !== 'number' ? `${base}-percentage` : undefined;
}

function scaled({ terms, type }: Sum, factor: number): Sum {
  return { terms: new Map([...terms].map(([unit, number]) => [unit, number * factor])), type };
}

function plainNumber({ terms }: Sum): number | undefined {
  return terms.size === 1 ? terms.get('') : undefined;
}

function compare({ name, children }: Component): Result {
  const sums: Sum[] = [];
  let type: string | undefined;
  for (const argument of splitAt(children, ',')) {
    const sum = argument[0]?.name === 'none' ? 'unsimplified' : evaluateSum(argument);
    if (typeof sum === 'string') return sum;
    if ((type = commonType(type ?? sum.type, sum.type)) === undefined) return 'invalid';
    sums.push(sum);
  }
  if (name === 'clamp' && sums.length !== 3) return 'invalid';
  if (sums.length === 1) return sums[0];
  const [unit] = sums[0].terms.keys();
  const isAbsolute = /^(?:|px|deg|s|dppx)$/.test(unit);
  if (!isAbsolute || sums.some(({ terms }) => terms.size > 1 || !terms.has(unit)))
    return term(1, `${name}(${sums.map(serializeSum).join(', ')})`, type!);
  const numbers = sums.map(({ terms }) => terms.get(unit)!);
  if (name !== 'clamp') return term(Math[name as 'min' | 'max'](...numbers), unit, type!);
  return term(Math.max(numbers[0], Math.min(numbers[1], numbers[2])), unit, type!);
}

// https://drafts.csswg.org/css-values-4/#calc-simplification
function evaluate(component: Component | undefined): Result {
  if (component === undefined) return 'invalid';
  const { type, name, value, children } = component;
  if (type === 'number') {
    const unitType = typeOfUnit(name);
    return unitType === undefined ? 'invalid' : term(...toCanonicalUnit(+value, name), unitType);
  }
  if (type === 'ident') {
    if (name === 'pi' || name === 'e') return term(name === 'e' ? Math.E : Math.PI, '', 'number');
    return /^(?:-?infinity|nan)$/.test(name) ? 'unsimplified' : 'invalid';
  }
  if (type === 'block' && value === '(') return evaluateSum(children);
  if (type !== 'function') return 'invalid';
  if (CALC.test(name)) return evaluateSum(children);
  if (COMPARISON.test(name)) return compare(component);
  return OTHER_MATH.test(name) || name.startsWith('anchor') ? 'unsimplified' : 'invalid';
}

function evaluateProduct(components: readonly Component[]): Result {
  let product = evaluate(components[0]);
  for (let at = 1; at < components.length && typeof product !== 'string'; at += 2) {
    const divides = isDelim(components[at], '/');
    if (!divides && !isDelim(components[at], '*')) return 'invalid';
    const operand = evaluate(components[at + 1]);
    if (typeof operand === 'string') return operand;
    const [left, right] = [plainNumber(product), plainNumber(operand)];
    if (right !== undefined) product = scaled(product, divides ? 1 / right : right);
    else product = left === undefined || divides ? 'unsimplified' : scaled(operand, left);
  }
  return product;
}

function evaluateSum(components: readonly Component[]): Result {
  const terms = new Map<string, number>();
  let type: string | undefined;
  for (let start = 0, at = 0; at <= components.length; at++) {
    const [before, operator, after] = [components[at - 1], components[at], components[at + 1]];
    if (operator !== undefined) {
      if (!isDelim(operator, '+') && !isDelim(operator, '-')) continue;
      if (before?.end === operator.start || after?.start === operator.end) return 'invalid';
    }
    const product = evaluateProduct(components.slice(start, at));
    if (typeof product === 'string') return product;
    if ((type = commonType(type ?? product.type, product.type)) === undefined) return 'invalid';
    const sign = isDelim(components[start - 1], '-') ? -1 : 1;
    for (const [unit, number] of product.terms) {
      if (!Number.isFinite(number)) return 'unsimplified';
      terms.set(unit, (terms.get(unit) ?? 0) + sign * number);
    }
    start = at + 1;
  }
  return { terms, type: type! };
}

// https://drafts.csswg.org/css-values-4/#calc-serialize
function serializeSum({ terms }: Sum): string {
  const units = [...terms.keys()];
  const comparisons = units.filter((unit) => unit.endsWith(')'));
  const ordered = [...units.filter((unit) => !unit.endsWith(')')).sort(), ...comparisons];
  const texts = ordered.map((unit, index) => {
    const signed = terms.get(unit)!;
    const number = serializeNumber(index === 0 ? signed : Math.abs(signed));
    const operator = index === 0 ? '' : signed < 0 ? ' - ' : ' + ';
    if (!unit.endsWith(')')) return operator + number + unit;
    if (number === '1') return operator + unit;
    return operator + (terms.size > 1 ? `(${number} * ${unit})` : `${number} * ${unit}`);
  });
  return texts.join('');
}

/** The canonical text of a math function that gives the wanted type, or else `null`. */
export function matchMath(wanted: string, component: Component): string | null {
  if (component.name.startsWith('anchor')) return null;
  const sum = evaluate(component);
  if (typeof sum === 'string') return sum === 'invalid' ? null : serializeComponents([component]);
  const allowed = wanted === 'integer' ? ['number'] : wanted.split('-');
  if (!sum.type.split('-').every((type) => allowed.includes(type))) return null;
  const text = serializeSum(sum);
  return sum.terms.size === 1 && /^[a-z]/.test(text) ? text : `calc(${text})`;
}
