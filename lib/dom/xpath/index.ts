export type { XPathNSResolver } from './resolver';
export { XPathEvaluator } from './xpath-evaluator';
export { XPathExpression } from './xpath-expression';
export { XPathResult } from './xpath-result';
