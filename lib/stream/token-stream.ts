import { Transform, type Writable } from 'node:stream';
import { isUint8Array } from 'node:util/types';
import { hasLostBytes, lostBytes } from '../native/bytes';
import { failureFrom } from './failure';
import { Caller, Pauses } from './pauses';

/** @internal */
export const IS_HELD: unique symbol = Symbol('isHeld');
/** @internal */
export const PROCEED: unique symbol = Symbol('proceed');
/** @internal */
export const END_EVENTS: unique symbol = Symbol('endEvents');
/** @internal */
export const ADD_READER: unique symbol = Symbol('addReader');
/** @internal */
export const RESUME_OUTPUT: unique symbol = Symbol('resumeOutput');

type Listener = (...args: unknown[]) => unknown;

/** EventEmitter's table. `rawListeners` would copy from it for each token. */
interface ListenerTable {
  _events: Record<string | symbol, Listener | Listener[] | undefined>;
}

/** The listeners of a token's event, or `null` for any other event. Named reads are the fastest. */
function tokenListeners(
  { _events: table }: ListenerTable,
  event: string | symbol,
): Listener | Listener[] | undefined | null {
  switch (event) {
    case 'startTag':
      return table.startTag;
    case 'endTag':
      return table.endTag;
    case 'text':
      return table.text;
    case 'comment':
      return table.comment;
    case 'doctype':
      return table.doctype;
    case 'cdata':
      return table.cdata;
    case 'processingInstruction':
      return table.processingInstruction;
    default:
      return null;
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  if (typeof value !== 'object' && typeof value !== 'function') return false;
  return value !== null && typeof (value as PromiseLike<unknown>).then === 'function';
}

/** A stream whose next token waits for a listener's promise, and for `resume()` after `pause()`. */
export abstract class TokenStream extends Transform {
  /**
   * Whether the next token must wait. `PROCEED` is called once it need not.
   * @internal
   */
  [IS_HELD] = false;
  readonly #pauses = new Pauses();
  #caller: Caller = Caller.Other;
  /** How many promises and ticks the next token waits for. */
  #waits = 0;
  #hasEvents = true;

  /**
   * Goes on with the chunk that was held, if there is one and it may.
   * @internal
   */
  abstract [PROCEED](): void;

  /** @internal */
  override emit(event: string | symbol, ...args: unknown[]): boolean {
    // EventEmitter's own `emit` drops what listeners return.
    const listeners = tokenListeners(this as unknown as ListenerTable, event);
    // While `args` is only passed on as arguments, V8 makes no array for it.
    if (listeners === null) {
      return event === 'data' ? this.#emitData(...args) : super.emit(event, ...args);
    }
    if (listeners === undefined) return false;
    const outer = this.#caller;
    this.#caller = Caller.Listener;
    if (typeof listeners === 'function') {
      const result = listeners.apply(this, args);
      if (isThenable(result)) this.#await(result, event, [], []);
    } else this.#callInTurn(event, listeners.slice(), ...args);
    this.#caller = outer;
    return true;
  }

  /** @internal */
  override write(chunk: unknown, ...rest: unknown[]): boolean {
    return super.write(this.#checkChunk(chunk), ...(rest as []));
  }

  /** @internal */
  override end(chunk?: unknown, ...rest: unknown[]): this {
    return super.end(this.#checkChunk(chunk), ...(rest as []));
  }

  /** Node would turn a view whose buffer has shrunk into an empty Buffer, before the stream saw it. */
  #checkChunk(chunk: unknown): unknown {
    if (typeof chunk !== 'object' || !isUint8Array(chunk) || !hasLostBytes(chunk)) return chunk;
    this.destroy(lostBytes('A stream'));
    return '';
  }

  /** No further token comes until `resume()`, even from the same chunk, and the source is held back. */
  override pause(): this {
    // An async listener that calls `pause()` after an `await` is no longer on the stack. So while a
    // listener's promise is pending, a pause from unknown code counts as the listener's.
    this.#pauses.pause(
      this.#caller === Caller.Other && this.#waits > 0 ? Caller.Listener : this.#caller,
    );
    this.#updateHold();
    return super.pause();
  }

  override resume(): this {
    this.#pauses.resume(this.#caller);
    if (this.#pauses.allowsOutput) super.resume();
    this.#proceedSoon();
    return this;
  }

  /** @internal */
  override pipe<Destination extends NodeJS.WritableStream>(
    destination: Destination,
    options?: { end?: boolean },
  ): Destination {
    this.#pauses.addDestination(destination as unknown as Writable);
    this.#callAs(Caller.Pipe, () => super.pipe(destination, options));
    this.#proceedSoon();
    return destination;
  }

  /** @internal */
  override unpipe(destination?: NodeJS.WritableStream): this {
    this.#callAs(Caller.Pipe, () => super.unpipe(destination));
    this.#pauses.removeDestination(destination as Writable | undefined);
    this.#proceedSoon();
    return this;
  }

  /**
   * Ends a pause, and no later one holds the input. A listener's promise is still awaited.
   * @internal
   */
  [END_EVENTS](): void {
    this.#hasEvents = false;
    const wasPaused = this.#pauses.endProgramPause();
    if (wasPaused && this.#pauses.allowsOutput && !this.destroyed) this.resume();
    else this.#proceedSoon();
  }

  /** @internal */
  [ADD_READER](): void {
    this.#pauses.addReader();
    this.#proceedSoon();
  }

  /**
   * Ends back-pressure, but not a pause of the program's.
   * @internal
   */
  [RESUME_OUTPUT](): void {
    this.#callAs(Caller.Pipe, () => this.resume());
  }

  #emitData(...args: unknown[]): boolean {
    const outer = this.#caller;
    this.#caller = Caller.Reader;
    try {
      return super.emit('data', ...args);
    } finally {
      this.#caller = outer;
    }
  }

  #callAs(caller: Caller, call: () => unknown): void {
    const outer = this.#caller;
    this.#caller = caller;
    try {
      call();
    } finally {
      this.#caller = outer;
    }
  }

  /** Each listener waits for the promise of the one before, so that what they emit is in order. */
  #callInTurn(event: string | symbol, listeners: Listener[], ...args: unknown[]): void {
    for (let index = 0; index < listeners.length; index++) {
      const result = listeners[index].apply(this, args);
      if (isThenable(result)) return this.#await(result, event, listeners.slice(index + 1), args);
    }
  }

  #await(
    promise: PromiseLike<unknown>,
    event: string | symbol,
    rest: Listener[],
    args: unknown[],
  ): void {
    const fail = (thrown: unknown): void => void this.destroy(failureFrom(thrown));
    this.#waits++;
    this.#updateHold();
    Promise.resolve(promise).then(() => {
      if (this.destroyed) return;
      try {
        if (rest.length > 0) {
          const current = this.rawListeners(event);
          const remaining = rest.filter((listener) => current.includes(listener));
          this.#callInTurn(event, remaining, ...args);
        }
      } catch (thrown) {
        return fail(thrown);
      }
      this.#endWait();
    }, fail);
  }

  #endWait(): void {
    this.#waits--;
    this.#updateHold();
    if (!this[IS_HELD]) this[PROCEED]();
  }

  #updateHold(): void {
    const isPaused = this.#hasEvents && this.#pauses.holdsTokens;
    this[IS_HELD] = (isPaused || this.#waits > 0) && !this.destroyed;
  }

  /** Waits a tick, so that output flows first, and no listener runs inside the caller. */
  #proceedSoon(): void {
    if (!this[IS_HELD]) return;
    if (this.#waits > 0) {
      this.#waits++;
      process.nextTick(() => this.#endWait());
    } else process.nextTick(() => this[PROCEED]());
    this.#updateHold();
  }
}
