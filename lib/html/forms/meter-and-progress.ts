// Meters and progress bars, whose numbers limit one another.

import { getAttributeValue, setAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { toDouble } from '../conversions';
import { HTMLMeterElement, HTMLProgressElement } from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import { parseDouble } from '../microsyntaxes';
import { include } from '../../webidl/interface';

declare module '../generated/interfaces' {
  interface HTMLMeterElement extends MeterMembers {}
  interface HTMLProgressElement extends ProgressMembers {}
}

function read(
  element: Element,
  name: string,
  fallback: number,
  min = -Infinity,
  max = Infinity,
): number {
  return Math.min(max, Math.max(min, parseDouble(getAttributeValue(element, name)) ?? fallback));
}

function write(element: Element, name: string, value: number): void {
  setAttributeValue(element, name, `${toDouble(value)}`);
}

function meterRange(meter: Element): [min: number, max: number] {
  const min = read(meter, 'min', 0);
  return [min, read(meter, 'max', 1, min)];
}

function lowBoundary(meter: Element): number {
  return read(meter, 'low', -Infinity, ...meterRange(meter));
}

// https://html.spec.whatwg.org/#the-meter-element
export abstract class MeterMembers extends HTMLElement {
  get value(): number {
    return read(this, 'value', 0, ...meterRange(this));
  }

  set value(value: number) {
    write(this, 'value', value);
  }

  get min(): number {
    return meterRange(this)[0];
  }

  set min(value: number) {
    write(this, 'min', value);
  }

  get max(): number {
    return meterRange(this)[1];
  }

  set max(value: number) {
    write(this, 'max', value);
  }

  get low(): number {
    return lowBoundary(this);
  }

  set low(value: number) {
    write(this, 'low', value);
  }

  get high(): number {
    return read(this, 'high', Infinity, lowBoundary(this), meterRange(this)[1]);
  }

  set high(value: number) {
    write(this, 'high', value);
  }

  get optimum(): number {
    const [min, max] = meterRange(this);
    return read(this, 'optimum', min / 2 + max / 2, min, max);
  }

  set optimum(value: number) {
    write(this, 'optimum', value);
  }
}

function progressMax(progress: Element): number {
  return read(progress, 'max', 1, 0) || 1;
}

// https://html.spec.whatwg.org/#the-progress-element
export abstract class ProgressMembers extends HTMLElement {
  get value(): number {
    return read(this, 'value', 0, 0, progressMax(this));
  }

  set value(value: number) {
    write(this, 'value', value);
  }

  get position(): number {
    const max = progressMax(this);
    return getAttributeValue(this, 'value') === null ? -1 : read(this, 'value', 0, 0, max) / max;
  }
}

include(HTMLMeterElement, MeterMembers);
include(HTMLProgressElement, ProgressMembers);
