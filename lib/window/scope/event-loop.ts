// Everything that a window has scheduled, so that closing it can cancel all.

import * as timers from 'node:timers';
import type { EventTarget } from '../../dom/events/event-target';
import { reportException } from '../../dom/events/report-exception';

export interface Clock {
  setTimeout(steps: () => void, delay: number): unknown;
  setInterval(steps: () => void, delay: number): unknown;
  clearTimeout(handle: never): void;
  clearInterval(handle: never): void;
}

/** A copy, since fake timers replace the module's functions too. */
export const NODE_CLOCK: Clock = {
  setTimeout: timers.setTimeout,
  setInterval: timers.setInterval,
  clearTimeout: timers.clearTimeout,
  clearInterval: timers.clearInterval,
};

export type Cancel = () => void;

/** Whether a clock is being called. A global timer may be a window's own, bound to that window. */
let isInClock = false;

export class EventLoop {
  isClosed = false;
  private readonly window: EventTarget;
  private readonly pending = new Set<Cancel>();

  constructor(window: EventTarget) {
    this.window = window;
  }

  /**
   * `window.setTimeout(…)` follows the global timers, so that a test's fake ones drive it. A call
   * with another receiver is of a copy, such as the global that the fakes have replaced and expect
   * to be real.
   */
  clockFor(receiver: unknown): Clock {
    const followsGlobal = receiver === this.window && receiver !== globalThis && !isInClock;
    return followsGlobal ? globalThis : NODE_CLOCK;
  }

  /** Calls a program's callback. What it throws is reported to the window. */
  run(steps: () => void): void {
    try {
      steps();
    } catch (error) {
      reportException(error, this.window);
    }
  }

  /** Has `close` call a function. Returns a function that takes it back. */
  onClose(cancel: Cancel): () => void {
    if (this.isClosed) cancel();
    else this.pending.add(cancel);
    return () => void this.pending.delete(cancel);
  }

  schedule(clock: Clock, steps: () => void, delay: number, repeats = false): Cancel {
    if (this.isClosed) return () => {};
    const start = repeats ? clock.setInterval : clock.setTimeout;
    const clear = repeats ? clock.clearInterval : clock.clearTimeout;
    let handle: unknown;
    const cancel = (): void => {
      if (this.pending.delete(cancel)) clear(handle as never);
    };
    const fire = (): void => {
      if (!repeats) this.pending.delete(cancel);
      this.run(steps);
    };
    this.pending.add(cancel);
    isInClock = true;
    try {
      handle = start(fire, delay);
    } finally {
      isInClock = false;
    }
    return cancel;
  }

  /** A task is a timer, so that it runs before any `setTimeout(…, 0)` that comes after it. */
  queueTask(steps: () => void): void {
    this.schedule(NODE_CLOCK, steps, 0);
  }

  close(): void {
    this.isClosed = true;
    for (const cancel of this.pending) cancel();
    this.pending.clear();
  }
}
