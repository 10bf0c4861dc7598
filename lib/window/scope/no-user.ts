// The methods of a window that would need a user or a screen. Each gives the standard's answer for a
// browser that shows no dialogs, blocks popups and has nothing to scroll.

import { checkScrollArguments, type ScrollMethods } from '../../css/scrolling';
import type { HostInstance } from '../../webidl/host-types';
import type { Window } from '../window';

export interface WindowWithoutUser extends ScrollMethods {
  alert(message?: unknown): void;
  confirm(message?: string): boolean;
  prompt(message?: string, defaultValue?: string): string | null;
  print(): void;
  open(url?: string | HostInstance<'URL'>, target?: string, features?: string): Window | null;
  stop(): void;
  focus(): void;
  blur(): void;
  captureEvents(): void;
  releaseEvents(): void;
  moveBy(x: number, y: number): void;
  moveTo(x: number, y: number): void;
}

export const WITHOUT_USER: WindowWithoutUser = {
  // https://html.spec.whatwg.org/#cannot-show-simple-dialogs
  alert() {},
  confirm: () => false,
  prompt: () => null,
  print() {},
  open: () => null,
  stop() {},
  focus() {},
  blur() {},
  captureEvents() {},
  releaseEvents() {},
  // These apply only to a window that a script has opened.
  moveBy() {},
  moveTo() {},
  scroll: (...values: unknown[]) => checkScrollArguments(values),
  scrollBy: (...values: unknown[]) => checkScrollArguments(values),
  scrollTo: (...values: unknown[]) => checkScrollArguments(values),
};
