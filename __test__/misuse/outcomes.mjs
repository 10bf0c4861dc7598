// Runs calls, and tells a refusal from a failure of the library.

import assert from 'node:assert/strict';
import { Script } from 'node:vm';
import { describe } from './fixture.mjs';

/** Other errors of the binary have codes such as `GenericFailure`, which a panic has. */
function isRefusal(error) {
  if (error instanceof DOMException || error.code === 'StringExpected') return true;
  return error.code === undefined ? error instanceof TypeError : error.code.startsWith('ERR_');
}

/** What a call gives, as a text. */
export function outcomeOf(call) {
  try {
    return describe(call());
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return `throws ${typeof error.code === 'string' ? error.code : error.name}`;
  }
}

const SWEEP = Symbol.for('sweep');
const sweeper = new Script('globalThis[Symbol.for("sweep")]()');

/** Checks each item, and names all that fail. A script can be stopped, so a hang is named too. */
export function sweep(items, check) {
  const failures = [];
  let current;
  globalThis[SWEEP] = () => {
    for (current of items) {
      try {
        check(current);
      } catch (error) {
        failures.push(`${current.name}: ${error.message}`);
      }
    }
  };
  // Most calls throw, and stack traces would take most of the time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    sweeper.runInThisContext({ timeout: 300_000 });
  } catch {
    failures.push(`${current.name} hangs`);
  }
  Error.stackTraceLimit = stackTraceLimit;
  assert.deepEqual(failures, []);
}

export function assertSame(actual, expected, what) {
  if (actual !== expected) throw new Error(`${what} gave\n${actual}\nand not\n${expected}`);
}
