import { notOfType } from '../../dom/node-checks';
import { toLong } from '../../html/conversions';
import { requireArguments, toDOMString } from '../../webidl/conversions';
import { NODE_CLOCK, type Cancel, type EventLoop } from './event-loop';
import { warnOfScript } from './warnings';

export interface WindowTimers {
  /** A string is never run as code. */
  setTimeout(handler: string | Function, timeout?: number, ...parameters: unknown[]): number;
  /** A string is never run as code. */
  setInterval(handler: string | Function, timeout?: number, ...parameters: unknown[]): number;
  clearTimeout(id: number | undefined): void;
  clearInterval(id: number | undefined): void;
  queueMicrotask(callback: () => void): void;
}

export function createTimers(window: object, loop: EventLoop): WindowTimers {
  const active = new Map<number, Cancel>();
  let lastId = 0;

  // https://html.spec.whatwg.org/#timer-initialisation-steps
  function start(
    receiver: unknown,
    handler: unknown,
    timeout: unknown,
    parameters: unknown[],
    repeats: boolean,
  ): number {
    if (typeof handler !== 'function') {
      toDOMString(handler);
      if (typeof handler === 'string' && handler !== '') warnOfScript();
    }
    const delay = Math.max(toLong(timeout), 0);
    const id = ++lastId;
    if (typeof handler !== 'function' || loop.isClosed) return id;
    const steps = (): void => {
      if (!repeats) active.delete(id);
      Reflect.apply(handler, window, parameters);
    };
    active.set(id, loop.schedule(loop.clockFor(receiver), steps, delay, repeats));
    return id;
  }

  function clear(handle: unknown): void {
    // Once the window's functions are the globals, they also get the timers that Node made before.
    if (typeof (handle as NodeJS.Timeout | undefined)?.unref === 'function')
      return NODE_CLOCK.clearTimeout(handle as never);
    const id = toLong(handle);
    const cancel = active.get(id);
    active.delete(id);
    cancel?.();
  }

  return {
    setTimeout(handler, timeout = 0, ...parameters) {
      requireArguments(arguments.length, 1, 'setTimeout');
      return start(this, handler, timeout, parameters, false);
    },
    setInterval(handler, timeout = 0, ...parameters) {
      requireArguments(arguments.length, 1, 'setInterval');
      return start(this, handler, timeout, parameters, true);
    },
    clearTimeout: (id = 0) => clear(id),
    clearInterval: (id = 0) => clear(id),
    queueMicrotask(callback) {
      if (typeof callback !== 'function') throw notOfType('Function', 'queueMicrotask');
      void Promise.resolve().then(() => loop.run(callback));
    },
  };
}
