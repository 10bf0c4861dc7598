// The values of numeric inputs, as numbers. Months count from 1970, and other dates in milliseconds.

import type { Element } from '../../dom/element';
import { ID, STORE } from '../../dom/slots';
import { formRules } from '../../native/forms';

const DAY = 86_400_000;

export function isNumeric(type: string): boolean {
  return /^(date|month|week|time|number|range)/.test(type);
}

// https://html.spec.whatwg.org/#concept-input-value-string-number
/** NaN for text that is no value of the input's type. */
export function toNumber(input: Element, text: string): number {
  return formRules.parseInputNumber(input[STORE].buffer, input[ID], text) + 0;
}

export function monthStart(months: number): Date {
  return new Date(Date.UTC(1970, months));
}

// https://html.spec.whatwg.org/#concept-input-value-number-string
/** The empty string for a number that the type cannot spell. */
export function toText(type: string, number: number): string {
  if (Number.isNaN(number)) return '';
  if (type === 'number' || type === 'range') return `${number}`;
  let time = Math.floor(number);
  if (type === 'month') time = +monthStart(time);
  if (type === 'time') time = ((time % DAY) + DAY) % DAY;
  // A week belongs to the year of its Thursday, and 1970 began on one.
  if (type === 'week') time = Math.floor((time + 3 * DAY) / (7 * DAY)) * 7 * DAY;
  const date = new Date(time);
  if (!(date.getUTCFullYear() >= 1)) return '';
  const [day, clock] = date.toISOString().replace(/^\+0*/, '').split('T');
  const shortClock = clock.replace(/(:00)?\.000Z|0*Z/, '');
  if (type === 'time') return shortClock;
  if (type === 'date') return day;
  if (type === 'month') return day.slice(0, -3);
  if (type !== 'week') return `${day}T${shortClock}`;
  const week = Math.floor((time - date.setUTCMonth(0, 1)) / (7 * DAY)) + 1;
  return `${day.slice(0, -5)}W${`${week}`.padStart(2, '0')}`;
}

/** An input's bounds, and the values between them that its step allows. */
export class Steps {
  readonly min: number;
  readonly max: number;
  /** NaN if any value is allowed. */
  readonly step: number;
  private readonly base: number;
  /** How many steps the bounds are from the base. */
  readonly toMin: number;
  readonly toMax: number;
  /** How many steps the given value is from the base. It is whole unless `stepMismatch` holds. */
  readonly toValue: number;

  constructor(input: Element, value: number) {
    [this.min, this.max, this.step, this.base, this.toMin, this.toMax, this.toValue] =
      formRules.inputLimits(input[STORE].buffer, input[ID], value);
  }

  /** The value after a number of steps, without the digits that are only binary rounding. */
  at(count: number): number {
    const distance = count * this.step;
    const value = this.base + distance;
    if (Number.isInteger(this.base) && Number.isInteger(this.step)) return value;
    const magnitude = Math.ceil(Math.log10(Math.abs(this.base) + Math.abs(distance)));
    return +value.toFixed(Math.max(0, Math.min(100, 15 - magnitude)));
  }

  /** The nearest count of steps that is within bounds, or NaN if none is. */
  clamp(count: number): number {
    const [lowest, highest] = [Math.ceil(this.toMin), Math.floor(this.toMax)];
    return lowest > highest ? NaN : Math.max(lowest, Math.min(highest, count));
  }
}

// https://html.spec.whatwg.org/#range-state-(type=range)
/** The value of `<input type=range>`: the text or else the midpoint, clamped and put on a step. */
export function sliderValue(input: Element, text: string): number {
  const given = /^-?(\d+|\d*\.\d+)(e[+-]?\d+)?$/i.test(text) ? toNumber(input, text) : NaN;
  const steps = new Steps(input, given);
  const count = Number.isNaN(given) ? steps.toMin / 2 + steps.toMax / 2 : steps.toValue;
  // A tie goes up, even where binary rounding leaves it just short, as with 0.15 / 0.1.
  const rounded = steps.at(steps.clamp(Math.round(count + 1e-9)));
  if (Number.isFinite(rounded)) return rounded;
  const wanted = Number.isNaN(given) ? steps.min / 2 + steps.max / 2 : given;
  return Math.max(steps.min, Math.min(steps.max, wanted));
}
