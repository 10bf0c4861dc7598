// Builds the interfaces of events that only carry data, each from a table of its attributes.

import { isNode, notOfType } from '../node-checks';
import { soleString, toDOMString } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface, type Interface } from '../../webidl/interface';
import type { Event } from './event';
import type { EventTarget } from './event-target';
import { EVENT, IS_TARGET } from './slots';
import { isView } from './view';

export interface EventPhases {
  readonly NONE: 0;
  readonly CAPTURING_PHASE: 1;
  readonly AT_TARGET: 2;
  readonly BUBBLING_PHASE: 3;
}

export interface EventConstructor<Instance, Init> extends EventPhases {
  new (type: string, eventInitDict?: Init): Instance;
  readonly prototype: Instance;
}

/** For an event whose init dictionary has a required member. */
export interface EventConstructorWithInit<Instance, Init> extends EventPhases {
  new (type: string, eventInitDict: Init): Instance;
  readonly prototype: Instance;
}

/** Converts a member of an init dictionary, and gives its default for `undefined`. */
export type Conversion = (value: never, name: string) => unknown;

export const boolean: Conversion = Boolean;
export const string: Conversion = (value: unknown = '') => toDOMString(value);
export const nullableString: Conversion = (value: unknown = null) =>
  value === null ? null : toDOMString(value);
export const long: Conversion = (value: number) => value | 0;
export const unsignedLong: Conversion = (value: number) => value >>> 0;
export const short: Conversion = (value: number) => (value << 16) >> 16;
export const unsignedShort: Conversion = (value: number) => value & 0xffff;
export const anything: Conversion = (value: unknown = null) => value;

export const double: Conversion = (value: number = 0, name: string) => {
  const number = +value;
  if (Number.isFinite(number)) return number;
  throw new TypeError(`${name} must be a finite number.`);
};

export function withDefault(fallback: unknown, convert: Conversion): Conversion {
  return (value: unknown = fallback, name: string) => convert(value as never, name);
}

export function required(type: string, accepts: (value: unknown) => boolean): Conversion {
  return (value: unknown, name: string) => {
    if (accepts(value)) return value;
    throw notOfType(type, name);
  };
}

function nullable(type: string, accepts: (value: object) => boolean): Conversion {
  return (value: object | null = null, name: string) => {
    if (value === null || accepts(value)) return value;
    throw notOfType(type, name);
  };
}

export const target: Conversion = nullable(
  'EventTarget',
  (value) => (value as EventTarget)[IS_TARGET] === true,
);
export const view: Conversion = nullable('Window', isView);
export const element: Conversion = nullable('Element', isNode);

type Fields = Record<string, Conversion>;

interface Extras {
  /** Members of the init dictionary that are no attributes. */
  hidden?: Fields;
  /** A legacy method's name, and the attributes that it takes after `cancelable`. */
  initializer?: [method: string, parameters: string];
  /** Attributes that give the value of another. */
  aliases?: Record<string, string>;
  /** Methods and accessors. */
  methods?: object;
  constants?: Record<string, number>;
  /** Only `createEvent` can make one. */
  hasNoConstructor?: true;
}

const BLANK = {};
const CONVERSIONS = Symbol('conversions');

type Base = (new (...parameters: unknown[]) => Event) & { [CONVERSIONS]?: Fields };

export function defineEvent<Constructor>(
  name: string,
  parent: object,
  attributes: Fields,
  { hidden, initializer, aliases, methods, constants, hasNoConstructor }: Extras = {},
): Constructor {
  const Parent = parent as Base;
  const own = { ...attributes, ...hidden };
  const Subclass = {
    [name]: class extends Parent {
      constructor(_type: unknown, init: unknown = null) {
        if (hasNoConstructor && init !== BLANK) illegalConstructor();
        super(...arguments);
        const { fields } = this[EVENT];
        for (const key in own) fields[key] = own[key]((init as Fields)?.[key] as never, key);
      }
    },
  }[name];
  const { prototype } = Subclass;
  const all = (Subclass[CONVERSIONS] = { ...Parent[CONVERSIONS], ...own });
  for (const key in { ...attributes, ...aliases }) {
    const field = aliases?.[key] ?? key;
    Object.defineProperty(prototype, key, {
      get(this: Event) {
        return this[EVENT].fields[field];
      },
      configurable: true,
    });
  }
  if (initializer) defineInitializer(prototype, all, ...initializer);
  if (methods) Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(methods));
  defineInterface(Subclass, { constants });
  return Subclass as Constructor;
}

/** An event with no type and the default of each attribute. */
export function createBlankEvent(Subclass: Interface<Event>): Event {
  return new (Subclass as Base)('', BLANK);
}

function defineInitializer(prototype: Event, all: Fields, method: string, names: string): void {
  Object.assign(prototype, {
    [method](this: Event, type: unknown, bubbles = false, cancelable = false, ...rest: never[]) {
      const name = soleString(arguments.length, type, method);
      const values = names.split(' ').map((key, index) => [key, all[key](rest[index], key)]);
      const state = this[EVENT];
      if (state.reinitialize(name, bubbles, cancelable))
        Object.assign(state.fields, Object.fromEntries(values));
    },
  });
}
