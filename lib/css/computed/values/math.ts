// Works out math functions whose lengths are all in pixels by now. The parser of values sums and
// compares terms, and the other functions are here.
//
// https://drafts.csswg.org/css-values-4/#math

import { type Component, syntax } from '../syntax';

const ANY_TYPE = 'number-length-percentage-angle-time-resolution-flex';
const DEGREE = Math.PI / 180;
const LARGEST_FLOAT = '3.4e38';

type Apply = (numbers: number[], unit: string, strategy: string) => [number, string];

const keepingUnit =
  (apply: (...numbers: number[]) => number): Apply =>
  (numbers, unit) => [apply(...numbers), unit];
const ofAngle =
  (apply: (radians: number) => number): Apply =>
  ([angle], unit) => [+apply(unit === 'deg' ? angle * DEGREE : angle).toFixed(12), ''];
const toAngle =
  (apply: (...numbers: number[]) => number): Apply =>
  (numbers) => [apply(...numbers) / DEGREE, 'deg'];

const ROUNDINGS = new Map([
  ['up', Math.ceil],
  ['down', Math.floor],
  ['to-zero', Math.trunc],
  ['nearest', Math.round],
]);

const FUNCTIONS = new Map(
  Object.entries<Apply>({
    round: ([number, step = 1], unit, strategy) => [
      ROUNDINGS.get(strategy)!(number / Math.abs(step)) * Math.abs(step),
      unit,
    ],
    mod: keepingUnit((number, step) => number - step * Math.floor(number / step)),
    rem: keepingUnit((number, step) => number % step),
    abs: keepingUnit(Math.abs),
    hypot: keepingUnit(Math.hypot),
    pow: keepingUnit(Math.pow),
    sqrt: keepingUnit(Math.sqrt),
    exp: keepingUnit(Math.exp),
    log: keepingUnit((number, base = Math.E) => Math.log(number) / Math.log(base)),
    sign: ([number]) => [Math.sign(number), ''],
    sin: ofAngle(Math.sin),
    cos: ofAngle(Math.cos),
    tan: ofAngle(Math.tan),
    asin: toAngle(Math.asin),
    acos: toAngle(Math.acos),
    atan: toAngle(Math.atan),
    atan2: toAngle(Math.atan2),
  }),
);

export function isMathFunction(name: string): boolean {
  return FUNCTIONS.has(name) || /^(?:(?:-webkit-)?calc|min|max|clamp)$/.test(name);
}

/** A single number comes without `calc()` around it. */
function simplifySum(text: string): string {
  const finite = text.replace(/\binfinity\b/gi, LARGEST_FLOAT).replace(/\bnan\b/gi, '0');
  const simplified = syntax.matchMath(ANY_TYPE, syntax.tokenize(finite)[0]) ?? text;
  return /^calc\(([^ ()]+)\)$/.exec(simplified)?.[1] ?? simplified;
}

export function simplifyMath(text: string): string {
  const [{ name, children }] = syntax.tokenize(text);
  const apply = FUNCTIONS.get(name);
  if (apply === undefined) return simplifySum(text);
  const groups = syntax.splitAt(children, ',');
  const strategy = ROUNDINGS.has(groups[0][0]?.name) ? groups.shift()![0].name : 'nearest';
  const evaluate = (group: Component[]): Component =>
    syntax.tokenize(simplifySum(`calc(${text.slice(group[0]?.start, group.at(-1)?.end ?? 0)})`))[0];
  const terms = groups.map(evaluate);
  const unit = terms[0]?.name;
  if (unit === undefined || terms.some((term) => term.type !== 'number' || term.name !== unit))
    return text;
  const [number, resultUnit] = apply(
    terms.map(({ value }) => +value),
    unit,
    strategy,
  );
  return (Number.isFinite(number) ? number : Math.sign(number || 0) * +LARGEST_FLOAT) + resultUnit;
}
