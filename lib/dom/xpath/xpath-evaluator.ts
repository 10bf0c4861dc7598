import { Document } from '../document';
import type { Node } from '../node';
import { isNode, toNode } from '../node-checks';
import { soleString, toDOMString } from '../../webidl/conversions';
import { defineInterface, include } from '../../webidl/interface';
import { checkOldResult, evaluate, toResultType } from './evaluate';
import {
  checkResolver,
  maxDepthAt,
  mayHavePrefix,
  resolveQuery,
  type XPathNSResolver,
} from './resolver';
import { createExpression, type XPathExpression } from './xpath-expression';
import type { XPathResult } from './xpath-result';

// https://dom.spec.whatwg.org/#mixin-xpathevaluatorbase
export abstract class XPathEvaluatorBase {
  createExpression(expression: string, resolver: XPathNSResolver | null = null): XPathExpression {
    const text = soleString(arguments.length, expression, 'createExpression');
    checkResolver(resolver, 'createExpression');
    return createExpression(resolveQuery(text, resolver, isNode(this) ? this : null));
  }

  createNSResolver(nodeResolver: Node): Node {
    return toNode(nodeResolver, 'createNSResolver');
  }

  evaluate(
    expression: string,
    contextNode: Node,
    resolver: XPathNSResolver | null = null,
    type: number = 0,
    result: XPathResult | null = null,
  ): XPathResult {
    const text = toDOMString(expression);
    const node = toNode(contextNode, 'evaluate');
    checkResolver(resolver, 'evaluate');
    const resultType = toResultType(type);
    checkOldResult(result);
    const query = mayHavePrefix(text)
      ? resolveQuery(text, resolver, node)
      : { text, maxDepth: maxDepthAt(node), namespaces: null };
    return evaluate(query, node, resultType);
  }
}

export interface XPathEvaluator extends XPathEvaluatorBase {}

// oxlint-disable-next-line no-extraneous-class -- all its members come from the mixin
export class XPathEvaluator {}

declare module '../document' {
  interface Document extends XPathEvaluatorBase {}
}

defineInterface(XPathEvaluator);
include(XPathEvaluator, XPathEvaluatorBase);
include(Document, XPathEvaluatorBase);
