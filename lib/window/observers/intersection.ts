// https://w3c.github.io/IntersectionObserver/
// An element with no box intersects nothing.

import type { DOMRectReadOnly } from '../../css/geometry';
import { loadGeometry } from '../../css/load-geometry';
import { splitTokens } from '../../dom/algorithms/tokens';
import type { Document } from '../../dom/document';
import type { Element } from '../../dom/element';
import { isDocument, isElement, isNode, notOfType, toElement } from '../../dom/node-checks';
import { toDouble } from '../../html/conversions';
import { toDictionary, toDOMString } from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { FirstReports } from './first-report';

export interface IntersectionObserverInit {
  root?: Element | Document | null;
  rootMargin?: string;
  scrollMargin?: string;
  threshold?: number | number[];
}

export interface IntersectionObserverCallback {
  (entries: IntersectionObserverEntry[], observer: IntersectionObserver): void;
}

const STATE: unique symbol = Symbol('state');

export class IntersectionObserverEntry {
  /** @internal */
  declare [STATE]: { target: Element; time: number; empty: DOMRectReadOnly };

  constructor() {
    illegalConstructor();
  }

  get time(): number {
    return this[STATE].time;
  }

  get rootBounds(): DOMRectReadOnly | null {
    return this[STATE].empty;
  }

  get boundingClientRect(): DOMRectReadOnly {
    return this[STATE].empty;
  }

  get intersectionRect(): DOMRectReadOnly {
    return this[STATE].empty;
  }

  get isIntersecting(): boolean {
    return false;
  }

  get intersectionRatio(): number {
    return 0;
  }

  get target(): Element {
    return this[STATE].target;
  }
}

defineInterface(IntersectionObserverEntry);

// https://w3c.github.io/IntersectionObserver/#parse-a-margin
function parseMargin(value: unknown = ''): string {
  const text = toDOMString(value);
  const sides = splitTokens(text).map((token) =>
    /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(px|%)$/i.exec(token),
  );
  if (sides.length > 4 || sides.includes(null))
    throw domException('SyntaxError', `'${text}' is not a margin in pixels or percent.`);
  const [top = '0px', right = top, bottom = top, left = right] = sides.map((side) =>
    side![2] === '%' ? `${Number(side![1])}%` : `${Math.floor(Number(side![1]))}px`,
  );
  return `${top} ${right} ${bottom} ${left}`;
}

function toThresholds(value: unknown = 0): readonly number[] {
  const isList = Object(value) === value && Symbol.iterator in (value as object);
  const numbers = Array.from(isList ? (value as number[]) : [value], (one) => toDouble(one));
  if (numbers.some((number) => number < 0 || number > 1))
    throw new RangeError('A threshold must be from 0 to 1.');
  return Object.freeze(numbers.length === 0 ? [0] : numbers.sort((a, b) => a - b));
}

interface ObserverState {
  root: Element | Document | null;
  rootMargin: string;
  scrollMargin: string;
  thresholds: readonly number[];
  reports: FirstReports;
}

function createEntry(target: Element): IntersectionObserverEntry {
  const value = { target, time: performance.now(), empty: new (loadGeometry().DOMRectReadOnly)() };
  return Object.create(IntersectionObserverEntry.prototype, { [STATE]: { value } });
}

export class IntersectionObserver {
  /** @internal */
  declare [STATE]: ObserverState;

  constructor(callback: IntersectionObserverCallback, options: IntersectionObserverInit = {}) {
    if (typeof callback !== 'function') throw notOfType('Function', 'IntersectionObserver');
    const {
      root = null,
      rootMargin,
      scrollMargin,
      threshold,
    } = toDictionary(options, 'The options');
    if (root !== null && !(isNode(root) && (isElement(root) || isDocument(root))))
      throw notOfType('Element or Document', 'root');
    this[STATE] = {
      root,
      rootMargin: parseMargin(rootMargin),
      scrollMargin: parseMargin(scrollMargin),
      thresholds: toThresholds(threshold),
      reports: new FirstReports((targets) => callback.call(this, targets.map(createEntry), this)),
    };
  }

  get root(): Element | Document | null {
    return this[STATE].root;
  }

  get rootMargin(): string {
    return this[STATE].rootMargin;
  }

  get scrollMargin(): string {
    return this[STATE].scrollMargin;
  }

  get thresholds(): readonly number[] {
    return this[STATE].thresholds;
  }

  observe(target: Element): void {
    this[STATE].reports.add(toElement(target, 'observe'));
  }

  unobserve(target: Element): void {
    this[STATE].reports.remove(toElement(target, 'unobserve'));
  }

  disconnect(): void {
    this[STATE].reports.clear();
  }

  /** An entry is delivered as soon as it is made, so none ever waits. */
  takeRecords(): IntersectionObserverEntry[] {
    return [];
  }
}

defineInterface(IntersectionObserver);
