// The rest of the events that `createEvent` knows. Only a program makes most of them, and an
// attribute such as `dataTransfer` holds whatever it was given, since tests pass plain objects.

import { toDOMString } from '../../webidl/conversions';
import type { HostInstance } from '../../webidl/host-types';
import type { Forward } from '../forward-types';
import type { AttributesFrom } from './data-events';
import {
  anything,
  boolean,
  defineEvent,
  double,
  nullableString,
  string,
  type Conversion,
  type EventConstructor,
  type EventPhases,
} from './define-event';
import { Event, type EventInit } from './event';
import { EVENT } from './slots';
import { MouseEvent, UIEvent, type MouseEventInit } from './ui-events';

/** Its `returnValue` is a string, which no type can say of something that is also an Event. */
export interface BeforeUnloadEvent extends Event {}

export const BeforeUnloadEvent: EventPhases & {
  readonly prototype: BeforeUnloadEvent;
  new (): BeforeUnloadEvent;
} = defineEvent('BeforeUnloadEvent', Event, { returnValue: string }, { hasNoConstructor: true });

Object.defineProperty(BeforeUnloadEvent.prototype, 'returnValue', {
  set(this: Event, value: unknown) {
    this[EVENT].fields.returnValue = toDOMString(value);
  },
});

export interface TextEvent extends UIEvent {
  readonly data: string;
  initTextEvent(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    view?: Forward['Window'] | null,
    data?: string,
  ): void;
}

export const TextEvent: EventPhases & { readonly prototype: TextEvent; new (): TextEvent } =
  defineEvent(
    'TextEvent',
    UIEvent,
    { data: string },
    { initializer: ['initTextEvent', 'view data'], hasNoConstructor: true },
  );

export interface DragEventInit extends MouseEventInit {
  dataTransfer?: unknown;
}

export interface DragEvent extends MouseEvent, AttributesFrom<DragEventInit, MouseEventInit> {}

export const DragEvent: EventConstructor<DragEvent, DragEventInit> = defineEvent(
  'DragEvent',
  MouseEvent,
  { dataTransfer: anything },
);

type Port = HostInstance<'MessagePort'>;

export interface MessageEventInit<T = unknown> extends EventInit {
  data?: T;
  lastEventId?: string;
  origin?: string;
  ports?: Port[];
  source?: Port | Forward['Window'] | null;
}

export interface MessageEvent<T = unknown>
  extends Event, AttributesFrom<Omit<MessageEventInit<T>, 'data' | 'ports'>> {
  readonly data: T;
  readonly ports: readonly Port[];
  initMessageEvent(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    data?: unknown,
    origin?: string,
    lastEventId?: string,
    source?: Port | Forward['Window'] | null,
    ports?: Iterable<Port>,
  ): void;
}

export const MessageEvent: EventPhases & {
  new <T>(type: string, eventInitDict?: MessageEventInit<T>): MessageEvent<T>;
  readonly prototype: MessageEvent;
} = defineEvent(
  'MessageEvent',
  Event,
  {
    data: anything,
    lastEventId: string,
    origin: string,
    ports: (value: unknown[] = []) => Object.freeze([...value]),
    source: anything,
  },
  { initializer: ['initMessageEvent', 'data origin lastEventId source ports'] },
);

export interface StorageEventInit extends EventInit {
  key?: string | null;
  newValue?: string | null;
  oldValue?: string | null;
  storageArea?: unknown;
  url?: string;
}

export interface StorageEvent extends Event, AttributesFrom<StorageEventInit> {
  initStorageEvent(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    key?: string | null,
    oldValue?: string | null,
    newValue?: string | null,
    url?: string | HostInstance<'URL'>,
    storageArea?: unknown,
  ): void;
}

export const StorageEvent: EventConstructor<StorageEvent, StorageEventInit> = defineEvent(
  'StorageEvent',
  Event,
  {
    key: nullableString,
    newValue: nullableString,
    oldValue: nullableString,
    storageArea: anything,
    url: string,
  },
  { initializer: ['initStorageEvent', 'key oldValue newValue url storageArea'] },
);

export interface DeviceMotionEventInit extends EventInit {
  acceleration?: unknown;
  accelerationIncludingGravity?: unknown;
  interval?: number;
  rotationRate?: unknown;
}

export interface DeviceMotionEvent extends Event, AttributesFrom<DeviceMotionEventInit> {}

export const DeviceMotionEvent: EventConstructor<DeviceMotionEvent, DeviceMotionEventInit> =
  defineEvent('DeviceMotionEvent', Event, {
    acceleration: anything,
    accelerationIncludingGravity: anything,
    interval: double,
    rotationRate: anything,
  });

export interface DeviceOrientationEventInit extends EventInit {
  absolute?: boolean;
  alpha?: number | null;
  beta?: number | null;
  gamma?: number | null;
}

export interface DeviceOrientationEvent extends Event, AttributesFrom<DeviceOrientationEventInit> {}

const angle: Conversion = (value: unknown = null, name: string) =>
  value === null ? null : double(value as never, name);

export const DeviceOrientationEvent: EventConstructor<
  DeviceOrientationEvent,
  DeviceOrientationEventInit
> = defineEvent('DeviceOrientationEvent', Event, {
  absolute: boolean,
  alpha: angle,
  beta: angle,
  gamma: angle,
});
