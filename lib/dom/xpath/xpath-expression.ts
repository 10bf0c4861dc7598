import type { Node } from '../node';
import { toNode } from '../node-checks';
import type { XPathQuery } from '../../native/xpath';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { checkOldResult, evaluate, toResultType } from './evaluate';
import type { XPathResult } from './xpath-result';

const QUERY: unique symbol = Symbol('query');

// https://dom.spec.whatwg.org/#interface-xpathexpression
export class XPathExpression {
  /** @internal */
  declare [QUERY]: XPathQuery;

  constructor() {
    illegalConstructor();
  }

  evaluate(contextNode: Node, type: number = 0, result: XPathResult | null = null): XPathResult {
    const node = toNode(contextNode, 'evaluate');
    const resultType = toResultType(type);
    checkOldResult(result);
    return evaluate(this[QUERY], node, resultType);
  }
}

defineInterface(XPathExpression);

export function createExpression(query: XPathQuery): XPathExpression {
  const expression = Object.create(XPathExpression.prototype) as XPathExpression;
  expression[QUERY] = query;
  return expression;
}
