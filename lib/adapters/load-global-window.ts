import type * as GlobalWindow from './global-window';

/** This part loads the library, which a runner that only makes sandboxes never needs itself. */
export function loadGlobalWindow(): typeof GlobalWindow {
  return require('./global-window') as typeof GlobalWindow;
}
