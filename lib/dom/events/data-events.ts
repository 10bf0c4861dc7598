// The events of the DOM and HTML standards that only carry data.

import type { Element } from '../element';
import type { Forward } from '../forward-types';
import {
  anything,
  boolean,
  defineEvent,
  double,
  element,
  string,
  unsignedLong,
  type EventConstructor,
  type EventPhases,
} from './define-event';
import { Event, type EventInit } from './event';
import type { EventTarget } from './event-target';

/** The attributes that an event takes from its init dictionary. */
export type AttributesFrom<Init, Inherited = EventInit> = Readonly<
  Required<Omit<Init, keyof Inherited>>
>;

export interface CustomEventInit<T = unknown> extends EventInit {
  detail?: T;
}

export interface CustomEvent<T = unknown> extends Event {
  readonly detail: T;
  initCustomEvent(type: string, bubbles?: boolean, cancelable?: boolean, detail?: T): void;
}

export const CustomEvent: EventPhases & {
  new <T>(type: string, eventInitDict?: CustomEventInit<T>): CustomEvent<T>;
  readonly prototype: CustomEvent;
} = defineEvent(
  'CustomEvent',
  Event,
  { detail: anything },
  { initializer: ['initCustomEvent', 'detail'] },
);

export interface ErrorEventInit extends EventInit {
  colno?: number;
  error?: unknown;
  filename?: string;
  lineno?: number;
  message?: string;
}

export interface ErrorEvent extends Event, AttributesFrom<ErrorEventInit> {}

export const ErrorEvent: EventConstructor<ErrorEvent, ErrorEventInit> = defineEvent(
  'ErrorEvent',
  Event,
  {
    colno: unsignedLong,
    error: (value) => value,
    filename: string,
    lineno: unsignedLong,
    message: string,
  },
);

export interface SubmitEventInit extends EventInit {
  submitter?: Forward['HTMLElement'] | null;
}

export interface SubmitEvent extends Event, AttributesFrom<SubmitEventInit> {}

export const SubmitEvent: EventConstructor<SubmitEvent, SubmitEventInit> = defineEvent(
  'SubmitEvent',
  Event,
  { submitter: element },
);

export interface ToggleEventInit extends EventInit {
  newState?: string;
  oldState?: string;
  source?: Element | null;
}

export interface ToggleEvent extends Event, AttributesFrom<ToggleEventInit> {}

export const ToggleEvent: EventConstructor<ToggleEvent, ToggleEventInit> = defineEvent(
  'ToggleEvent',
  Event,
  { newState: string, oldState: string, source: element },
);

export interface HashChangeEventInit extends EventInit {
  newURL?: string;
  oldURL?: string;
}

export interface HashChangeEvent extends Event, AttributesFrom<HashChangeEventInit> {}

export const HashChangeEvent: EventConstructor<HashChangeEvent, HashChangeEventInit> = defineEvent(
  'HashChangeEvent',
  Event,
  { newURL: string, oldURL: string },
);

export interface ProgressEventInit extends EventInit {
  lengthComputable?: boolean;
  loaded?: number;
  total?: number;
}

export interface ProgressEvent<T extends EventTarget = EventTarget>
  extends Event, AttributesFrom<ProgressEventInit> {
  readonly target: T | null;
}

export const ProgressEvent: EventConstructor<ProgressEvent, ProgressEventInit> = defineEvent(
  'ProgressEvent',
  Event,
  { lengthComputable: boolean, loaded: double, total: double },
);
