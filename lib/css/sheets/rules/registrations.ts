// The at-rules that define a custom property or a custom function.

import { CSSStyleDeclaration } from '../../css-style-declaration';
import { CSSGroupingRule, CSSRule } from '../css-rule';
import { defineDescriptors, styleOf } from '../rule-declarations';
import { defineRule } from '../rule-objects';
import type { RuleState } from '../rule-state';
import { STATE } from '../state-slot';

// https://drafts.css-houdini.org/css-properties-values-api-1/#the-css-property-rule-interface
export class CSSPropertyRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'property'>;

  get name(): string {
    return this[STATE].data.name;
  }

  get syntax(): string {
    return this[STATE].data.syntax;
  }

  get inherits(): boolean {
    return this[STATE].data.inherits;
  }

  get initialValue(): string | null {
    return this[STATE].data.initialValue;
  }
}

defineRule(CSSPropertyRule, 'property');

export interface FunctionParameter {
  name: string;
  type: string;
  defaultValue?: string;
}

// https://drafts.csswg.org/css-mixins-1/#the-function-interface
export class CSSFunctionRule extends CSSGroupingRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'function'>;

  get name(): string {
    return this[STATE].data.name;
  }

  get returnType(): string {
    return this[STATE].data.returnType;
  }

  getParameters(): FunctionParameter[] {
    return this[STATE].data.parameters.map(({ name, type, defaultValue }) =>
      defaultValue === null ? { name, type } : { defaultValue, name, type },
    );
  }
}

defineRule(CSSFunctionRule, 'function');

export class CSSFunctionDescriptors extends CSSStyleDeclaration {
  declare result: string;
}

defineDescriptors(CSSFunctionDescriptors, 'result');

// https://drafts.csswg.org/css-mixins-1/#the-function-declarations-interface
export class CSSFunctionDeclarations extends CSSRule {
  get style(): CSSFunctionDescriptors {
    return styleOf(this[STATE], CSSFunctionDescriptors);
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }
}

defineRule(CSSFunctionDeclarations, 'function declarations');
