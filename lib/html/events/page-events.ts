// More events that only carry data.

import type { Element } from '../../dom/element';
import type { AttributesFrom } from '../../dom/events/data-events';
import {
  anything,
  boolean,
  defineEvent,
  double,
  element,
  required,
  string,
  unsignedShort,
  type EventConstructor,
  type EventConstructorWithInit,
} from '../../dom/events/define-event';
import { Event, type EventInit } from '../../dom/events/event';
import type { Forward } from '../../dom/forward-types';

export interface PopStateEventInit extends EventInit {
  hasUAVisualTransition?: boolean;
  state?: unknown;
}

export interface PopStateEvent extends Event, AttributesFrom<PopStateEventInit> {}

export const PopStateEvent: EventConstructor<PopStateEvent, PopStateEventInit> = defineEvent(
  'PopStateEvent',
  Event,
  { hasUAVisualTransition: boolean, state: anything },
);

export interface PageTransitionEventInit extends EventInit {
  persisted?: boolean;
}

export interface PageTransitionEvent extends Event, AttributesFrom<PageTransitionEventInit> {}

export const PageTransitionEvent: EventConstructor<PageTransitionEvent, PageTransitionEventInit> =
  defineEvent('PageTransitionEvent', Event, { persisted: boolean });

export interface PromiseRejectionEventInit extends EventInit {
  promise: Promise<unknown>;
  reason?: unknown;
}

export interface PromiseRejectionEvent extends Event, AttributesFrom<PromiseRejectionEventInit> {}

export const PromiseRejectionEvent: EventConstructorWithInit<
  PromiseRejectionEvent,
  PromiseRejectionEventInit
> = defineEvent('PromiseRejectionEvent', Event, {
  promise: required('object', (value) => Object(value) === value),
  reason: (value) => value,
});

export interface AnimationEventInit extends EventInit {
  animationName?: string;
  elapsedTime?: number;
  pseudoElement?: string;
}

export interface AnimationEvent extends Event, AttributesFrom<AnimationEventInit> {}

export const AnimationEvent: EventConstructor<AnimationEvent, AnimationEventInit> = defineEvent(
  'AnimationEvent',
  Event,
  { animationName: string, elapsedTime: double, pseudoElement: string },
);

export interface TransitionEventInit extends EventInit {
  elapsedTime?: number;
  propertyName?: string;
  pseudoElement?: string;
}

export interface TransitionEvent extends Event, AttributesFrom<TransitionEventInit> {}

export const TransitionEvent: EventConstructor<TransitionEvent, TransitionEventInit> = defineEvent(
  'TransitionEvent',
  Event,
  { elapsedTime: double, propertyName: string, pseudoElement: string },
);

export interface ClipboardEventInit extends EventInit {
  clipboardData?: Forward['DataTransfer'] | null;
}

export interface ClipboardEvent extends Event, AttributesFrom<ClipboardEventInit> {}

/** Like a DragEvent, it keeps any object as its data, since tests pass plain ones. */
export const ClipboardEvent: EventConstructor<ClipboardEvent, ClipboardEventInit> = defineEvent(
  'ClipboardEvent',
  Event,
  { clipboardData: anything },
);

export interface CloseEventInit extends EventInit {
  code?: number;
  reason?: string;
  wasClean?: boolean;
}

export interface CloseEvent extends Event, AttributesFrom<CloseEventInit> {}

export const CloseEvent: EventConstructor<CloseEvent, CloseEventInit> = defineEvent(
  'CloseEvent',
  Event,
  { code: unsignedShort, reason: string, wasClean: boolean },
);

export interface CommandEventInit extends EventInit {
  command?: string;
  source?: Element | null;
}

export interface CommandEvent extends Event, AttributesFrom<CommandEventInit> {}

export const CommandEvent: EventConstructor<CommandEvent, CommandEventInit> = defineEvent(
  'CommandEvent',
  Event,
  { command: string, source: element },
);

export interface FormDataEventInit extends EventInit {
  formData: Forward['FormData'];
}

export interface FormDataEvent extends Event, AttributesFrom<FormDataEventInit> {}

export const FormDataEvent: EventConstructorWithInit<FormDataEvent, FormDataEventInit> =
  defineEvent('FormDataEvent', Event, {
    formData: required(
      'FormData',
      (value) => Object.prototype.toString.call(value) === '[object FormData]',
    ),
  });
