// The computed values of all the elements that have one cascade under one parent style. In a table
// of a thousand rows, that is a handful of objects.
//
// https://drafts.csswg.org/css-cascade-5/#value-stages

import type { Element } from '../../dom/element';
import { type Cascade, isRevert } from './cascade';
import type { Environment } from './environment';
import { initialValue, isInherited } from './longhands';
import { logicalCounterpart } from './logical';
import { type Declaration, syntax } from './syntax';
import { computeValue } from './values/compute';
import { substitute, type Variables } from './variables';

export interface Subject {
  /** The element's local name, or a pseudo-element such as `::before`. */
  readonly name: string;
  readonly namespace: string | null;
  /** Known only if the style is this element's alone. */
  readonly element: Element | null;
}

/** A cascaded value, with any `var()` substituted. */
export interface Cascaded {
  readonly value: string;
  readonly origin: number;
  /** Whether the value was too large to be parsed. */
  readonly verbatim: boolean;
}

export class Style {
  readonly parent: Style | null;
  readonly root: Style;
  readonly cascade: Cascade;
  readonly subject: Subject;
  readonly environment: Environment;
  /** By the number of their cascade. */
  readonly childStyles: Map<number, Style> = new Map();
  readonly variables: Variables = new Map();
  /** What `getPropertyValue` has returned. */
  readonly resolvedValues: Map<string, string> = new Map();
  private readonly computedValues = new Map<string, string>();

  constructor(parent: Style | null, cascade: Cascade, subject: Subject, environment: Environment) {
    this.parent = parent;
    this.root = parent?.root ?? this;
    this.cascade = cascade;
    this.subject = subject;
    this.environment = environment;
  }

  /** The computed value of a physical longhand. */
  computed(name: string): string {
    let value = this.computedValues.get(name);
    if (value === undefined) {
      const cascaded = this.cascaded(name);
      let specified = cascaded?.value ?? 'unset';
      if (specified === 'unset') specified = isInherited(name) ? 'inherit' : 'initial';
      value = computeValue(name, specified, this, cascaded);
      this.computedValues.set(name, value);
    }
    return value;
  }

  /** The parent's computed value. The ancestors are computed from the top, so none recurses. */
  inherited(name: string): string {
    const pending: Style[] = [];
    for (let style = this.parent; style?.computedValues.has(name) === false; style = style.parent)
      pending.push(style);
    while (pending.length > 0) pending.pop()!.computed(name);
    return this.parent?.computed(name) ?? initialValue(name);
  }

  cascaded(name: string): Cascaded | undefined {
    const counterpart = logicalCounterpart(name, this);
    const names = counterpart === undefined ? [name] : [name, counterpart];
    if (!syntax.isExemptFromAll(name)) names.push('all');
    for (let winner = this.cascade.first(names); winner !== undefined;) {
      const { value, verbatim } = this.substituted(winner.declaration, name);
      if (!isRevert(value)) return { value, verbatim, origin: winner.origin };
      winner = this.cascade.after(names, winner, value);
    }
    return undefined;
  }

  // https://drafts.csswg.org/css-variables-1/#invalid-variables
  private substituted(
    declaration: Declaration,
    longhand: string,
  ): Pick<Declaration, 'value' | 'verbatim'> {
    if (!declaration.verbatim) return declaration;
    const { whole } = declaration;
    const name = declaration.name === 'all' ? longhand : declaration.name;
    const text = substitute(whole?.value ?? declaration.value, this);
    const block =
      text === null
        ? null
        : syntax.withProperty(new Map(), whole?.name ?? name, text, false, false);
    const parsed = block?.get(name);
    if (parsed?.whole === undefined) return parsed ?? { value: 'unset', verbatim: false };
    return { value: 'initial', verbatim: false };
  }
}
