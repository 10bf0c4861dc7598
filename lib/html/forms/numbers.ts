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

  constructor(input: Element) {
    [this.min, this.max, this.step, this.base] = formRules.inputLimits(
      input[STORE].buffer,
      input[ID],
    );
  }

  /** How many steps a value is from the base. Decimal steps are inexact, so near enough is whole. */
  count(value: number): number {
    const steps = (value - this.base) / this.step;
    return Math.abs(steps - Math.round(steps)) < 1e-9 ? Math.round(steps) : steps;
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
    const [lowest, highest] = [Math.ceil(this.count(this.min)), Math.floor(this.count(this.max))];
    return lowest > highest ? NaN : Math.max(lowest, Math.min(highest, count));
  }
}

// https://html.spec.whatwg.org/#range-state-(type=range)
/** The value of `<input type=range>`: the text or else the midpoint, clamped and put on a step. */
export function sliderValue(input: Element, text: string): number {
  const steps = new Steps(input);
  const given = /^-?(\d+|\d*\.\d+)(e[+-]?\d+)?$/i.test(text) ? toNumber(input, text) : NaN;
  const wanted = Number.isNaN(given) ? steps.min / 2 + steps.max / 2 : given;
  const value = Math.max(steps.min, Math.min(steps.max, wanted));
  const rounded = steps.at(steps.clamp(Math.round(steps.count(value) + 1e-9)));
  return Number.isFinite(rounded) ? rounded : value;
}
