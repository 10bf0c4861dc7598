import { toUnsignedLong } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { toDouble, toLong } from '../conversions';
import { integerIn, MAX_LONG, MIN_LONG, parseDouble } from '../microsyntaxes';
import { keywordOf } from './keywords';
import type { Reflection } from './reflect';

function outOfRange(name: string, value: number): DOMException {
  return domException('IndexSizeError', `The ${name} attribute cannot be ${value}.`);
}

export function long(fallback = 0): Reflection {
  return {
    get: (element, attribute) => integerIn(attribute.read(element), MIN_LONG, MAX_LONG) ?? fallback,
    set: (element, attribute, value) => attribute.write(element, `${toLong(value)}`),
  };
}

// https://html.spec.whatwg.org/#limited-to-only-non-negative-numbers
export function nonNegative(): Reflection {
  return {
    get: (element, attribute) => integerIn(attribute.read(element), 0, MAX_LONG) ?? -1,
    set(element, attribute, value) {
      const number = toLong(value);
      if (number < 0) throw outOfRange(attribute.name, number);
      attribute.write(element, `${number}`);
    },
  };
}

export function unsigned(fallback = 0, min = 0): Reflection {
  return {
    get: (element, attribute) => integerIn(attribute.read(element), min, MAX_LONG) ?? fallback,
    set(element, attribute, value) {
      const number = toUnsignedLong(value);
      attribute.write(element, `${number >= min && number <= MAX_LONG ? number : fallback}`);
    },
  };
}

export function positiveWithFallback(fallback: number): Reflection {
  return unsigned(fallback, 1);
}

export function positive(fallback: number): Reflection {
  const { get, set } = unsigned(fallback, 1);
  return {
    get,
    set(element, attribute, value) {
      const number = toUnsignedLong(value);
      if (number === 0) throw outOfRange(attribute.name, number);
      set(element, attribute, number);
    },
  };
}

// https://html.spec.whatwg.org/#clamped-to-the-range
export function clamped(fallback: number, min: number, max: number): Reflection {
  return {
    get(element, attribute) {
      const number = integerIn(attribute.read(element), 0, Infinity);
      return number === null ? fallback : Math.min(Math.max(number, min), max);
    },
    set: unsigned(fallback).set,
  };
}

/** Among inputs, only an image button has a width and a height. */
export function imageButtonSize(): Reflection {
  const { get, set } = unsigned();
  return {
    get: (element, attribute) =>
      keywordOf(element, 'type') === 'image' ? get(element, attribute) : 0,
    set,
  };
}

/** How often a marquee scrolls, where -1 is without end. */
export function loopCount(): Reflection {
  const get: Reflection['get'] = (element, attribute) =>
    integerIn(attribute.read(element), 1, MAX_LONG) ?? -1;
  return {
    get,
    set(element, attribute, value) {
      const count = toLong(value);
      if ((count > 0 || count === -1) && count !== get(element, attribute))
        attribute.write(element, `${count}`);
    },
  };
}

export function positiveDouble(fallback: number): Reflection {
  return {
    get(element, attribute) {
      const number = parseDouble(attribute.read(element));
      return number !== null && number > 0 ? number : fallback;
    },
    set(element, attribute, value) {
      const number = toDouble(value);
      if (number > 0) attribute.write(element, `${number}`);
    },
  };
}
