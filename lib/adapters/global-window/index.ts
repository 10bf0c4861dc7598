// Under a test runner the global object itself becomes the window, so that `window`, `globalThis`,
// `document.defaultView` and an event's `currentTarget` are one object, as in a browser.

import { listenersOf } from '../../dom/events/listeners';
import { CURRENT_EVENT, LISTENERS, VIEW } from '../../dom/events/slots';
import { createWindow, EventTarget, parseHTML, Window, type ErrorEvent } from '../../index';
import { LOADED_LIBRARY } from '../../loader/loaded-library';
import { toDictionary } from '../../webidl/conversions';
import { initializeWindow } from '../../window/create-window';
import { expose } from '../../window/interfaces';
import { KEPT_FROM_NODE, TARGET_METHODS } from '../environment/global-names';
import type { EnvironmentOptions } from '../environment/options';
import { SavedProperties } from '../environment/saved-properties';
import { hideStoresFromAssertions } from './assertions';

export { adoptDOMException } from './dom-exception';
export { adoptStructuredClone } from './structured-clone';

export interface GlobalWindowSettings {
  defaultURL: string;
  keepsNodeTimers: boolean;
  /** Hears of what a listener or a timer threw, unless the test listens for `error` itself. */
  onUncaughtError(error: unknown, event: ErrorEvent): void;
}

/** Returns a function that closes the window. */
export function makeGlobalWindow(
  options: EnvironmentOptions | undefined,
  { defaultURL, keepsNodeTimers, onUncaughtError }: GlobalWindowSettings,
): () => void {
  const {
    html = '<!DOCTYPE html>',
    url = defaultURL,
    viewport,
  } = toDictionary(options, 'The options');
  const document = parseHTML(html, { url });
  const fromNode = new SavedProperties(globalThis);
  if (keepsNodeTimers) for (const name of KEPT_FROM_NODE) fromNode.save(name);
  const window = Object.setPrototypeOf(globalThis, Window.prototype) as Window;
  initializeWindow(window, document, { viewport });
  fromNode.restoreProperties();
  Reflect.set(window, LOADED_LIBRARY, require('../../index'));
  hideStoresFromAssertions();

  for (const name of TARGET_METHODS) {
    expose(window, name, function (this: unknown, ...values: unknown[]): unknown {
      return Reflect.apply(EventTarget.prototype[name], this ?? window, values);
    });
  }
  window.addEventListener('error', (event) => {
    const isHandled = (listenersOf(window, 'error')?.length ?? 0) > 1;
    if (!isHandled && event.error != null) onUncaughtError(event.error, event);
  });
  return window.close;
}

/** As `makeGlobalWindow`, for a global object that lives on, and so is put back as it was. */
export function borrowGlobalWindow(
  options: EnvironmentOptions | undefined,
  settings: GlobalWindowSettings,
): () => void {
  const saved = new SavedProperties(globalThis);
  // Another window shows which keys to save, and refuses a wrong viewport before anything changes.
  const keys = Reflect.ownKeys(createWindow(undefined, { viewport: options?.viewport }));
  for (const key of [...keys, ...TARGET_METHODS, LISTENERS, CURRENT_EVENT, LOADED_LIBRARY])
    saved.save(key);
  const close = makeGlobalWindow(options, settings);
  const { document } = globalThis as object as Window;
  return () => {
    close();
    document[VIEW] = undefined;
    saved.restoreAll();
  };
}
