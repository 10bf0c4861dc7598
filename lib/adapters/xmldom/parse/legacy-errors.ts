// The option `errorHandler` of xmldom 0.8.

import type { Locator } from '../errors';
import { describePosition, type ErrorHandlerFunction, type ErrorLevel } from './dom-handler';
import type { ErrorReporter } from './reader';

/**
 * A method for each level, or one function. With the rules of 0.8, that gets the level first only
 * if it has two parameters. One signature serves them all, so that parameters need no annotation.
 */
export type LegacyErrorHandler =
  | Partial<Record<ErrorLevel, (message: string) => void>>
  | ErrorHandlerFunction;

/** Not even a fatal error ends the parse, unless the handler throws. */
export function legacyReporter(handler: LegacyErrorHandler, locator: Locator = {}): ErrorReporter {
  const reporter = (level: ErrorLevel) => (message: string) => {
    const text = `[xmldom ${level}]\t${message}${describePosition(locator)}`;
    const method = (handler as Partial<ErrorReporter>)[level];
    if (method) method.call(handler, text);
    else if (typeof handler === 'function') {
      Reflect.apply(handler, undefined, handler.length === 2 ? [level, text] : [text]);
    }
  };
  return {
    warning: reporter('warning'),
    error: reporter('error'),
    fatalError: reporter('fatalError'),
  };
}
