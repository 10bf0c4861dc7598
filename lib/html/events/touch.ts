// https://w3c.github.io/touch-events/

import {
  defineEvent,
  double,
  long,
  target,
  type Conversion,
  type EventConstructor,
} from '../../dom/events/define-event';
import type { EventTarget } from '../../dom/events/event-target';
import { getModifierState, MODIFIER_KEYS, OTHER_MODIFIERS } from '../../dom/events/modifiers';
import { UIEvent, type EventModifierInit } from '../../dom/events/ui-events';
import { toSequence } from '../../webidl/compound-types';
import { toDictionary } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { createFixedList, defineFixedList } from '../../webidl/fixed-list';
import { defineInterface } from '../../webidl/interface';

const MEASURES = [
  'clientX',
  'clientY',
  'force',
  'pageX',
  'pageY',
  'radiusX',
  'radiusY',
  'rotationAngle',
  'screenX',
  'screenY',
] as const;

type Measures = Record<(typeof MEASURES)[number], number>;

export interface TouchInit extends Partial<Measures> {
  identifier: number;
  target: EventTarget;
}

export interface Touch extends Readonly<Required<TouchInit>> {}

const VALUES: unique symbol = Symbol('values');

export class Touch {
  /** @internal */
  declare [VALUES]: Record<string, unknown>;

  constructor(touchInitDict: TouchInit) {
    const init = toDictionary(touchInitDict, 'The argument') as Record<string, never>;
    if (init.identifier === undefined || !init.target)
      throw new TypeError('A Touch needs an identifier and a target.');
    this[VALUES] = {
      identifier: long(init.identifier, 'identifier'),
      target: target(init.target, 'target'),
      ...Object.fromEntries(MEASURES.map((name) => [name, double(init[name], name)])),
    };
  }
}

for (const name of ['identifier', 'target', ...MEASURES]) {
  Object.defineProperty(Touch.prototype, name, {
    get(this: Touch) {
      return this[VALUES][name];
    },
    configurable: true,
  });
}
defineInterface(Touch);

export interface TouchList {
  readonly length: number;
  item(index: number): Touch | null;
  [index: number]: Touch;
  [Symbol.iterator](): ArrayIterator<Touch>;
}

export class TouchList {
  constructor() {
    illegalConstructor();
  }
}

defineFixedList(TouchList);

export interface TouchEventInit extends EventModifierInit {
  changedTouches?: Touch[];
  targetTouches?: Touch[];
  touches?: Touch[];
}

export interface TouchEvent extends UIEvent {
  readonly altKey: boolean;
  readonly changedTouches: TouchList;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly shiftKey: boolean;
  readonly targetTouches: TouchList;
  readonly touches: TouchList;
  getModifierState(keyArg: string): boolean;
}

/** A browser takes only Touch objects here. Tests that were written for jsdom pass plain ones. */
const touches: Conversion = (value: unknown = [], name: string) =>
  createFixedList(
    TouchList,
    toSequence(value, name, (touch) => touch),
  );

export const TouchEvent: EventConstructor<TouchEvent, TouchEventInit> = defineEvent(
  'TouchEvent',
  UIEvent,
  { ...MODIFIER_KEYS, changedTouches: touches, targetTouches: touches, touches },
  { hidden: OTHER_MODIFIERS, methods: { getModifierState } },
);
