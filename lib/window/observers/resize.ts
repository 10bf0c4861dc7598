// https://drafts.csswg.org/resize-observer/
// An element with no box has a size of zero.

import type { DOMRectReadOnly } from '../../css/geometry';
import { loadGeometry } from '../../css/load-geometry';
import type { Element } from '../../dom/element';
import { notOfType, toElement } from '../../dom/node-checks';
import { toEnumeration } from '../../webidl/compound-types';
import { toDictionary } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { FirstReports } from './first-report';

export interface ResizeObserverOptions {
  box?: 'border-box' | 'content-box' | 'device-pixel-content-box';
}

export interface ResizeObserverCallback {
  (entries: ResizeObserverEntry[], observer: ResizeObserver): void;
}

const STATE: unique symbol = Symbol('state');

export class ResizeObserverSize {
  constructor() {
    illegalConstructor();
  }

  get inlineSize(): number {
    return 0;
  }

  get blockSize(): number {
    return 0;
  }
}

export class ResizeObserverEntry {
  /** @internal */
  declare [STATE]: { target: Element; rect: DOMRectReadOnly; sizes: readonly ResizeObserverSize[] };

  constructor() {
    illegalConstructor();
  }

  get target(): Element {
    return this[STATE].target;
  }

  get contentRect(): DOMRectReadOnly {
    return this[STATE].rect;
  }

  get borderBoxSize(): readonly ResizeObserverSize[] {
    return this[STATE].sizes;
  }

  get contentBoxSize(): readonly ResizeObserverSize[] {
    return this[STATE].sizes;
  }

  get devicePixelContentBoxSize(): readonly ResizeObserverSize[] {
    return this[STATE].sizes;
  }
}

function createResizeEntry(target: Element): ResizeObserverEntry {
  const sizes = Object.freeze([Object.create(ResizeObserverSize.prototype)]);
  const value = { target, rect: new (loadGeometry().DOMRectReadOnly)(), sizes };
  return Object.create(ResizeObserverEntry.prototype, { [STATE]: { value } });
}

export class ResizeObserver {
  /** @internal */
  declare [STATE]: FirstReports;

  constructor(callback: ResizeObserverCallback) {
    if (typeof callback !== 'function') throw notOfType('Function', 'ResizeObserver');
    this[STATE] = new FirstReports((targets) =>
      callback.call(this, targets.map(createResizeEntry), this),
    );
  }

  observe(target: Element, options: ResizeObserverOptions = {}): void {
    const { box = 'content-box' } = toDictionary(options, 'The options');
    toEnumeration(box, 'The option box', ['border-box', 'content-box', 'device-pixel-content-box']);
    this[STATE].add(toElement(target, 'observe'));
  }

  unobserve(target: Element): void {
    this[STATE].remove(toElement(target, 'unobserve'));
  }

  disconnect(): void {
    this[STATE].clear();
  }
}

defineInterface(ResizeObserverSize);
defineInterface(ResizeObserverEntry);
defineInterface(ResizeObserver);
