// The events of a user's input. There is no user, so a program constructs them.

import { toSequence } from '../../webidl/compound-types';
import type { Forward } from '../forward-types';
import type { StaticRange } from '../ranges/static-range';
import type { AttributesFrom } from './data-events';
import {
  anything,
  boolean,
  defineEvent,
  double,
  long,
  nullableString,
  short,
  string,
  target,
  unsignedLong,
  unsignedShort,
  view,
  withDefault,
  type Conversion,
  type EventConstructor,
} from './define-event';
import { Event, type EventInit } from './event';
import type { EventTarget } from './event-target';
import { getModifierState, MODIFIER_KEYS, OTHER_MODIFIERS } from './modifiers';
import { EVENT } from './slots';

export interface UIEventInit extends EventInit {
  detail?: number;
  view?: Forward['Window'] | null;
  which?: number;
}

export interface UIEvent extends Event, AttributesFrom<UIEventInit> {
  initUIEvent(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    view?: Forward['Window'] | null,
    detail?: number,
  ): void;
}

export const UIEvent: EventConstructor<UIEvent, UIEventInit> = defineEvent(
  'UIEvent',
  Event,
  { detail: long, view, which: unsignedLong },
  { initializer: ['initUIEvent', 'view detail'] },
);

export interface FocusEventInit extends UIEventInit {
  relatedTarget?: EventTarget | null;
}

export interface FocusEvent extends UIEvent, AttributesFrom<FocusEventInit, UIEventInit> {}

export const FocusEvent: EventConstructor<FocusEvent, FocusEventInit> = defineEvent(
  'FocusEvent',
  UIEvent,
  { relatedTarget: target },
);

const list: Conversion = (value: unknown = [], name: string) =>
  toSequence(value, name, (item) => item);

function copyOfList(event: Event, field: string): unknown[] {
  return [...(event[EVENT].fields[field] as unknown[])];
}

export interface InputEventInit extends UIEventInit {
  data?: string | null;
  dataTransfer?: Forward['DataTransfer'] | null;
  inputType?: string;
  isComposing?: boolean;
  targetRanges?: StaticRange[];
}

export interface InputEvent
  extends UIEvent, AttributesFrom<Omit<InputEventInit, 'targetRanges'>, UIEventInit> {
  getTargetRanges(): StaticRange[];
}

export const InputEvent: EventConstructor<InputEvent, InputEventInit> = defineEvent(
  'InputEvent',
  UIEvent,
  { data: nullableString, dataTransfer: anything, inputType: string, isComposing: boolean },
  {
    hidden: { targetRanges: list },
    methods: {
      getTargetRanges(this: Event) {
        return copyOfList(this, 'targetRanges');
      },
    },
  },
);

export interface CompositionEventInit extends UIEventInit {
  data?: string;
}

export interface CompositionEvent extends UIEvent {
  readonly data: string;
  initCompositionEvent(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    view?: Forward['Window'] | null,
    data?: string,
  ): void;
}

export const CompositionEvent: EventConstructor<CompositionEvent, CompositionEventInit> =
  defineEvent(
    'CompositionEvent',
    UIEvent,
    { data: string },
    { initializer: ['initCompositionEvent', 'view data'] },
  );

type ModifierKey = `${'alt' | 'ctrl' | 'meta' | 'shift'}Key`;
type OtherModifier =
  | `${'Caps' | 'Fn' | 'Num' | 'Scroll' | 'Symbol'}Lock`
  | ('AltGraph' | 'Fn' | 'Hyper' | 'Super' | 'Symbol');

export interface EventModifierInit
  extends UIEventInit, Partial<Record<ModifierKey | `modifier${OtherModifier}`, boolean>> {}

interface ModifierState extends Readonly<Record<ModifierKey, boolean>> {
  getModifierState(keyArg: string): boolean;
}

export interface MouseEventInit extends EventModifierInit {
  button?: number;
  buttons?: number;
  clientX?: number;
  clientY?: number;
  movementX?: number;
  movementY?: number;
  relatedTarget?: EventTarget | null;
  screenX?: number;
  screenY?: number;
}

export interface MouseEvent
  extends UIEvent, ModifierState, AttributesFrom<MouseEventInit, EventModifierInit> {
  readonly x: number;
  readonly y: number;
  readonly pageX: number;
  readonly pageY: number;
  readonly offsetX: number;
  readonly offsetY: number;
  readonly layerX: number;
  readonly layerY: number;
  initMouseEvent(
    type: string,
    bubbles: boolean,
    cancelable: boolean,
    view: Forward['Window'],
    detail: number,
    screenX: number,
    screenY: number,
    clientX: number,
    clientY: number,
    ctrlKey: boolean,
    altKey: boolean,
    shiftKey: boolean,
    metaKey: boolean,
    button: number,
    relatedTarget: EventTarget | null,
  ): void;
}

export const MouseEvent: EventConstructor<MouseEvent, MouseEventInit> = defineEvent(
  'MouseEvent',
  UIEvent,
  {
    ...MODIFIER_KEYS,
    button: short,
    buttons: unsignedShort,
    clientX: double,
    clientY: double,
    movementX: double,
    movementY: double,
    relatedTarget: target,
    screenX: double,
    screenY: double,
  },
  {
    hidden: OTHER_MODIFIERS,
    initializer: [
      'initMouseEvent',
      'view detail screenX screenY clientX clientY ctrlKey altKey shiftKey metaKey button relatedTarget',
    ],
    // Nothing scrolls and no target has a box, so every origin is the viewport's.
    aliases: {
      x: 'clientX',
      y: 'clientY',
      pageX: 'clientX',
      pageY: 'clientY',
      offsetX: 'clientX',
      offsetY: 'clientY',
      layerX: 'clientX',
      layerY: 'clientY',
    },
    methods: { getModifierState },
  },
);

export interface PointerEventInit extends MouseEventInit {
  altitudeAngle?: number;
  azimuthAngle?: number;
  coalescedEvents?: PointerEvent[];
  height?: number;
  isPrimary?: boolean;
  pointerId?: number;
  pointerType?: string;
  predictedEvents?: PointerEvent[];
  pressure?: number;
  tangentialPressure?: number;
  tiltX?: number;
  tiltY?: number;
  twist?: number;
  width?: number;
}

export interface PointerEvent
  extends MouseEvent, AttributesFrom<Omit<PointerEventInit, `${string}Events`>, MouseEventInit> {
  getCoalescedEvents(): PointerEvent[];
  getPredictedEvents(): PointerEvent[];
}

export const PointerEvent: EventConstructor<PointerEvent, PointerEventInit> = defineEvent(
  'PointerEvent',
  MouseEvent,
  {
    altitudeAngle: withDefault(Math.PI / 2, double),
    azimuthAngle: double,
    height: withDefault(1, double),
    isPrimary: boolean,
    pointerId: long,
    pointerType: string,
    pressure: double,
    tangentialPressure: double,
    tiltX: long,
    tiltY: long,
    twist: long,
    width: withDefault(1, double),
  },
  {
    hidden: { coalescedEvents: list, predictedEvents: list },
    methods: {
      getCoalescedEvents(this: Event) {
        return copyOfList(this, 'coalescedEvents');
      },
      getPredictedEvents(this: Event) {
        return copyOfList(this, 'predictedEvents');
      },
    },
  },
);

export interface WheelEventInit extends MouseEventInit {
  deltaMode?: number;
  deltaX?: number;
  deltaY?: number;
  deltaZ?: number;
}

const DELTA_MODES = { DOM_DELTA_PIXEL: 0, DOM_DELTA_LINE: 1, DOM_DELTA_PAGE: 2 } as const;
type DeltaModes = typeof DELTA_MODES;

export interface WheelEvent
  extends MouseEvent, DeltaModes, AttributesFrom<WheelEventInit, MouseEventInit> {}

export const WheelEvent: EventConstructor<WheelEvent, WheelEventInit> & DeltaModes = defineEvent(
  'WheelEvent',
  MouseEvent,
  { deltaMode: unsignedLong, deltaX: double, deltaY: double, deltaZ: double },
  { constants: DELTA_MODES },
);

export interface KeyboardEventInit extends EventModifierInit {
  charCode?: number;
  code?: string;
  isComposing?: boolean;
  key?: string;
  keyCode?: number;
  location?: number;
  repeat?: boolean;
}

const KEY_LOCATIONS = {
  DOM_KEY_LOCATION_STANDARD: 0,
  DOM_KEY_LOCATION_LEFT: 1,
  DOM_KEY_LOCATION_RIGHT: 2,
  DOM_KEY_LOCATION_NUMPAD: 3,
} as const;
type KeyLocations = typeof KEY_LOCATIONS;

export interface KeyboardEvent
  extends
    UIEvent,
    ModifierState,
    KeyLocations,
    AttributesFrom<KeyboardEventInit, EventModifierInit> {
  initKeyboardEvent(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    view?: Forward['Window'] | null,
    key?: string,
    location?: number,
    ctrlKey?: boolean,
    altKey?: boolean,
    shiftKey?: boolean,
    metaKey?: boolean,
  ): void;
}

export const KeyboardEvent: EventConstructor<KeyboardEvent, KeyboardEventInit> & KeyLocations =
  defineEvent(
    'KeyboardEvent',
    UIEvent,
    {
      ...MODIFIER_KEYS,
      charCode: unsignedLong,
      code: string,
      isComposing: boolean,
      key: string,
      keyCode: unsignedLong,
      location: unsignedLong,
      repeat: boolean,
    },
    {
      hidden: OTHER_MODIFIERS,
      initializer: ['initKeyboardEvent', 'view key location ctrlKey altKey shiftKey metaKey'],
      methods: { getModifierState },
      constants: KEY_LOCATIONS,
    },
  );
