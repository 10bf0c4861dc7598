// Animation frames and idle callbacks. Each kind runs in batches, and only while one is wanted.

import { notOfType } from '../../dom/node-checks';
import { requireArguments, toDictionary, toUnsignedLong } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import type { Cancel, Clock, EventLoop } from './event-loop';

export interface FrameRequestCallback {
  (time: number): void;
}

export interface IdleRequestCallback {
  (deadline: IdleDeadline): void;
}

export interface IdleRequestOptions {
  timeout?: number;
}

export interface WindowFrames {
  requestAnimationFrame(callback: FrameRequestCallback): number;
  cancelAnimationFrame(handle: number): void;
  requestIdleCallback(callback: IdleRequestCallback, options?: IdleRequestOptions): number;
  cancelIdleCallback(handle: number): void;
}

/** In milliseconds: 60 frames a second, and the longest idle period that the standard allows. */
const [FRAME_LENGTH, IDLE_LENGTH] = [16, 50];

const DEADLINE: unique symbol = Symbol('deadline');

export class IdleDeadline {
  /** @internal */
  declare [DEADLINE]: { end: number; didTimeout: boolean };

  constructor() {
    illegalConstructor();
  }

  get didTimeout(): boolean {
    return this[DEADLINE].didTimeout;
  }

  timeRemaining(): number {
    return Math.max(this[DEADLINE].end - performance.now(), 0);
  }
}

defineInterface(IdleDeadline);

// https://html.spec.whatwg.org/#run-the-animation-frame-callbacks
class Batch {
  private readonly callbacks = new Map<number, FrameRequestCallback>();
  private readonly loop: EventLoop;
  private readonly delay: number;
  private lastId = 0;
  private timer?: { startedWith: unknown; cancel: Cancel };

  constructor(loop: EventLoop, delay: number) {
    this.loop = loop;
    this.delay = delay;
  }

  add(clock: Clock, callback: FrameRequestCallback): number {
    if (this.loop.isClosed) return ++this.lastId;
    this.callbacks.set(++this.lastId, callback);
    // A batch that waits on fake timers which have since been removed would never run.
    if (this.timer?.startedWith !== clock.setTimeout) {
      this.timer?.cancel();
      const cancel = this.loop.schedule(clock, () => this.run(), this.delay);
      this.timer = { startedWith: clock.setTimeout, cancel };
    }
    return this.lastId;
  }

  remove(id: number): void {
    this.callbacks.delete(id);
    if (this.callbacks.size > 0) return;
    this.timer?.cancel();
    this.timer = undefined;
  }

  private run(): void {
    const [last, now] = [this.lastId, performance.now()];
    this.timer = undefined;
    for (const [id, callback] of this.callbacks) {
      if (id > last || this.loop.isClosed) break;
      this.callbacks.delete(id);
      this.loop.run(() => callback(now));
    }
  }
}

export function createFrames(loop: EventLoop): WindowFrames {
  const [frames, idle] = [new Batch(loop, FRAME_LENGTH), new Batch(loop, 0)];
  return {
    requestAnimationFrame(callback) {
      if (typeof callback !== 'function') throw notOfType('Function', 'requestAnimationFrame');
      return frames.add(loop.clockFor(this), callback);
    },
    cancelAnimationFrame(handle) {
      requireArguments(arguments.length, 1, 'cancelAnimationFrame');
      frames.remove(toUnsignedLong(handle));
    },
    // https://w3c.github.io/requestidlecallback/#the-requestidlecallback-method
    requestIdleCallback(callback, options = {}) {
      if (typeof callback !== 'function') throw notOfType('Function', 'requestIdleCallback');
      const timeout = toUnsignedLong(toDictionary(options, 'The options').timeout) || Infinity;
      const due = performance.now() + timeout;
      return idle.add(loop.clockFor(this), () => {
        const now = performance.now();
        const didTimeout = now >= due;
        const deadline = Object.create(IdleDeadline.prototype) as IdleDeadline;
        deadline[DEADLINE] = { end: didTimeout ? now : now + IDLE_LENGTH, didTimeout };
        callback(deadline);
      });
    },
    cancelIdleCallback(handle) {
      requireArguments(arguments.length, 1, 'cancelIdleCallback');
      idle.remove(toUnsignedLong(handle));
    },
  };
}
