import { soleString, toDictionary } from '../../webidl/conversions';
import { defineInterface } from '../../webidl/interface';
import { AT_TARGET, BUBBLING_PHASE, CAPTURING_PHASE, EventState, NONE } from './event-state';
import type { EventTarget } from './event-target';
import { EVENT } from './slots';

export interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
}

/** Each event has this property itself, so that no change to a prototype can forge it. */
const IS_TRUSTED: PropertyDescriptor = {
  get(this: Event) {
    return this[EVENT].isTrusted;
  },
  enumerable: true,
};

export class Event {
  /** @internal */
  declare [EVENT]: EventState;
  declare readonly isTrusted: boolean;

  declare static readonly NONE: 0;
  declare static readonly CAPTURING_PHASE: 1;
  declare static readonly AT_TARGET: 2;
  declare static readonly BUBBLING_PHASE: 3;
  declare readonly NONE: 0;
  declare readonly CAPTURING_PHASE: 1;
  declare readonly AT_TARGET: 2;
  declare readonly BUBBLING_PHASE: 3;

  constructor(type: string, eventInitDict: EventInit = {}) {
    const state = new EventState(soleString(arguments.length, type, new.target.name));
    const init = toDictionary(eventInitDict, 'The second argument');
    state.bubbles = Boolean(init.bubbles);
    state.cancelable = Boolean(init.cancelable);
    state.composed = Boolean(init.composed);
    // Were it enumerable, a test's deep comparison of two events would look at their time stamps.
    Object.defineProperty(this, EVENT, { value: state });
    Object.defineProperty(this, 'isTrusted', IS_TRUSTED);
  }

  get type(): string {
    return this[EVENT].type;
  }

  get target(): EventTarget | null {
    return this[EVENT].target;
  }

  get srcElement(): EventTarget | null {
    return this[EVENT].target;
  }

  get currentTarget(): EventTarget | null {
    return this[EVENT].currentTarget;
  }

  composedPath(): EventTarget[] {
    return this[EVENT].visiblePath();
  }

  get eventPhase(): number {
    return this[EVENT].phase;
  }

  stopPropagation(): void {
    this[EVENT].isStopped = true;
  }

  get cancelBubble(): boolean {
    return this[EVENT].isStopped;
  }

  set cancelBubble(value: boolean) {
    if (value) this[EVENT].isStopped = true;
  }

  stopImmediatePropagation(): void {
    this[EVENT].isStopped = this[EVENT].isStoppedImmediately = true;
  }

  get bubbles(): boolean {
    return this[EVENT].bubbles;
  }

  get cancelable(): boolean {
    return this[EVENT].cancelable;
  }

  get returnValue(): boolean {
    return !this[EVENT].isCanceled;
  }

  set returnValue(value: boolean) {
    if (!value) this[EVENT].cancel();
  }

  preventDefault(): void {
    this[EVENT].cancel();
  }

  get defaultPrevented(): boolean {
    return this[EVENT].isCanceled;
  }

  get composed(): boolean {
    return this[EVENT].composed;
  }

  get timeStamp(): number {
    return this[EVENT].timeStamp;
  }

  initEvent(type: string, bubbles: boolean = false, cancelable: boolean = false): void {
    this[EVENT].reinitialize(soleString(arguments.length, type, 'initEvent'), bubbles, cancelable);
  }
}

defineInterface(Event, { constants: { NONE, CAPTURING_PHASE, AT_TARGET, BUBBLING_PHASE } });
