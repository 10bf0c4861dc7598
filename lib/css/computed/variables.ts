// Custom properties, and the substitution of `var()`, `env()` and `attr()`.
//
// A chain of references can be as long as a style sheet likes. So each step is a generator that
// yields what it needs, and `run` keeps them on a stack of its own.
//
// https://drafts.csswg.org/css-variables-1/#using-variables

import { isRevert } from './cascade';
import { computeRegistered, computeTyped } from './registered';
import type { Style } from './style';
import { type Component, syntax } from './syntax';

/** `null` is the guaranteed-invalid value. */
type Value = string | null;
type Step = Generator<Step | Reference, Value, Value>;

interface Reference {
  readonly style: Style;
  readonly name: string;
}

interface Frame {
  readonly step: Step;
  readonly reference: Reference | null;
  readonly depth: number;
  /** The lowest frame that this one has referred back to, directly or not. */
  cycleStart: number;
}

/** A frame stands for a value that is being worked out. */
export type Variables = Map<string, Value | Frame>;

// https://drafts.csswg.org/css-variables-1/#long-variables
/** Thirty properties that each use the last one twice would otherwise take gigabytes. */
const MAX_LENGTH = 1 << 21;

const SAFE_AREA_INSET = /^safe-area-(?:max-)?inset-(?:top|right|bottom|left)$/;

function run(first: Step | Reference): Value {
  const stack: Frame[] = [];
  let value: Value = null;
  for (let request: Step | Reference | null = first; ;) {
    const top = stack.at(-1);
    if (request !== null) {
      const reference = 'style' in request ? request : null;
      const known = reference?.style.variables.get(reference.name);
      if (known === undefined) {
        const step = reference === null ? (request as Step) : resolve(reference);
        stack.push({ step, reference, depth: stack.length, cycleStart: Infinity });
        reference?.style.variables.set(reference.name, stack.at(-1)!);
      } else if (known === null || typeof known === 'string') {
        value = known;
      } else {
        value = null;
        if (stack[known.depth] === known) top!.cycleStart = Math.min(top!.cycleStart, known.depth);
      }
      request = null;
      continue;
    }
    if (top === undefined) return value;
    const result = top.step.next(value);
    if (!result.done) {
      request = result.value;
      continue;
    }
    stack.pop();
    const { reference, depth, cycleStart } = top;
    value = cycleStart <= depth ? null : result.value;
    if (cycleStart < depth)
      stack[depth - 1].cycleStart = Math.min(stack[depth - 1].cycleStart, cycleStart);
    reference?.style.variables.set(reference.name, value);
  }
}

function* resolve({ style, name }: Reference): Step {
  const { cascade, parent } = style;
  const registration = style.environment.registered.get(name);
  let keyword = 'unset';
  for (let winner = cascade.first([name]); winner !== undefined;) {
    const { value: text } = winner.declaration;
    const value = yield substituteIn(text, syntax.tokenize(text), style);
    const word = value !== null && value.length < 20 ? value.trim().toLowerCase() : '';
    if (isRevert(word)) {
      winner = cascade.after([name], winner, word);
      continue;
    }
    if (syntax.isWideKeyword(word)) {
      keyword = word;
    } else if (registration === undefined || registration.syntax.trim() === '*') {
      return value;
    } else {
      const computed = value === null ? null : computeRegistered(registration.syntax, value, style);
      if (computed !== null) return computed;
    }
    break;
  }
  const inherits =
    keyword === 'inherit' || (keyword === 'unset' && registration?.inherits !== false);
  if (inherits && parent !== null) return yield { style: parent, name };
  const initial = registration?.initialValue ?? null;
  return initial && (computeRegistered(registration!.syntax, initial, style) ?? initial);
}

// https://drafts.csswg.org/css-values-5/#attr-notation
function attributeValue([name, type]: readonly Component[], source: string, style: Style): Value {
  const text = style.subject.element?.getAttribute(name?.value ?? '') ?? null;
  if (text === null) return null;
  if (type === undefined || type.name === 'raw-string') return syntax.serializeString(text);
  if (type.type === 'function')
    return computeRegistered(source.slice(type.children[0]?.start, type.end - 1), text, style);
  const number = computeTyped('number', text, style);
  return number && number + (type.name === 'number' ? '' : type.value);
}

function* evaluate({ name, children }: Component, source: string, style: Style): Step {
  const comma = children.findIndex((child) => syntax.isDelim(child, ','));
  const head = comma < 0 ? children : children.slice(0, comma);
  let value: Value = null;
  if (name === 'var') value = yield { style, name: head[0].value };
  else if (name === 'attr') value = attributeValue(head, source, style);
  else if (name === 'env') value = SAFE_AREA_INSET.test(head[0]?.value) ? '0px' : null;
  else return null;
  if (value !== null) return value;
  if (comma >= 0) return yield substituteIn(source, children.slice(comma + 1), style);
  return name === 'attr' && head.length === 1 ? '""' : null;
}

/** Whether two pieces would run together into one token, as `var(--n)px` must not. */
function wouldMerge(last: string, first: string): boolean {
  return /^(?:[\w\x80-\uffff#@-][\w\x80-\uffff(%\\-]|[.+]\d|\d\.|\/\*)$/.test(last + first);
}

function* substituteIn(source: string, components: readonly Component[], style: Style): Step {
  if (components.length === 0) return '';
  let [text, last, copied, isValid] = ['', '', components[0].start, true];
  const append = (piece: Value): void => {
    isValid &&= piece !== null && text.length + piece.length <= MAX_LENGTH;
    if (!isValid || piece === '') return;
    text += wouldMerge(last, piece![0]) ? `/**/${piece}` : piece;
    last = piece!.at(-1)!;
  };
  for (const pending = components.toReversed(); pending.length > 0;) {
    const component = pending.pop()!;
    if (component.type === 'function' && /^(?:var|env|attr|if|--.+)$/.test(component.name)) {
      append(source.slice(copied, component.start));
      append(yield evaluate(component, source, style));
      copied = component.end;
    } else {
      for (const child of component.children.toReversed()) pending.push(child);
    }
  }
  append(source.slice(copied, components.at(-1)!.end));
  return isValid ? text : null;
}

/** A value with its references replaced, or `null` if one of them is invalid. */
export function substitute(text: string, style: Style): string | null {
  return run(substituteIn(text, syntax.tokenize(text), style));
}

export function variableValue(name: string, style: Style): string | null {
  return run({ style, name });
}
