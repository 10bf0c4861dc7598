// https://drafts.csswg.org/resize-observer/

import type { Element } from '../../dom/element';
import { notOfType, toElement } from '../../dom/node-checks';
import { toEnumeration } from '../../webidl/compound-types';
import { toDictionary } from '../../webidl/conversions';
import { defineInterface } from '../../webidl/interface';

export interface ResizeObserverOptions {
  box?: 'border-box' | 'content-box' | 'device-pixel-content-box';
}

/**
 * An observation starts from a size of zero, and reports when the size differs from the last. An
 * element with no box has that size for good, so the callback is never due.
 */
export class ResizeObserver {
  constructor(callback: (entries: never[], observer: ResizeObserver) => void) {
    if (typeof callback !== 'function') throw notOfType('Function', 'ResizeObserver');
  }

  observe(target: Element, options: ResizeObserverOptions = {}): void {
    toElement(target, 'observe');
    const { box = 'content-box' } = toDictionary(options, 'The options');
    toEnumeration(box, 'The option box', ['border-box', 'content-box', 'device-pixel-content-box']);
  }

  unobserve(target: Element): void {
    toElement(target, 'unobserve');
  }

  disconnect(): void {}
}

defineInterface(ResizeObserver);
