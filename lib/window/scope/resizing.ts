// A window's size is what its `innerWidth` and `innerHeight` say. They are plain properties, as in
// jsdom, because tests assign them, redefine them and stub them in turn.

import { followViewport, viewportOf } from '../../css/viewport';
import type { Document } from '../../dom/document';
import { fireEvent } from '../../dom/events/dispatch';
import { toLong } from '../../html/conversions';
import { requireArguments } from '../../webidl/conversions';
import type { Window } from '../window';

export interface WindowSize {
  readonly innerWidth: number;
  readonly innerHeight: number;
  readonly outerWidth: number;
  readonly outerHeight: number;
  /** Fires `resize`, and `change` at media query lists, before it returns. */
  resizeBy(x: number, y: number): void;
  /** Fires `resize`, and `change` at media query lists, before it returns. */
  resizeTo(width: number, height: number): void;
}

const sizeOr = (value: unknown, fallback: number): number =>
  Number.isFinite(value) && (value as number) >= 0 ? (value as number) : fallback;

function sizes(width: number, height: number): Omit<WindowSize, `resize${string}`> {
  return { innerWidth: width, innerHeight: height, outerWidth: width, outerHeight: height };
}

/** Returns the members for the window, which its document's viewport follows from now on. */
export function createSize(window: Window, document: Document): WindowSize {
  const initial = viewportOf(document);
  followViewport(document, () => ({
    width: sizeOr(window.innerWidth, initial.width),
    height: sizeOr(window.innerHeight, initial.height),
  }));

  function resize(width: number, height: number): void {
    const before = viewportOf(document);
    Object.assign(window, sizes(Math.max(width, 0), Math.max(height, 0)));
    const after = viewportOf(document);
    if (after.width !== before.width || after.height !== before.height) fireEvent(window, 'resize');
  }

  return {
    ...sizes(initial.width, initial.height),
    resizeBy(x, y) {
      requireArguments(arguments.length, 2, 'resizeBy');
      const { width, height } = viewportOf(document);
      resize(width + toLong(x), height + toLong(y));
    },
    resizeTo(width, height) {
      requireArguments(arguments.length, 2, 'resizeTo');
      resize(toLong(width), toLong(height));
    },
  };
}
