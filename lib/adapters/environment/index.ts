// The entry `fleetdom/environment`.

import { isView } from '../../dom/events/view';
import { createWindow, type Window } from '../../index';
import { KEPT_FROM_NODE, TARGET_METHODS } from './global-names';
import { SavedProperties } from './saved-properties';
import { shareProperties } from './shared-properties';

/** What undoes each installation that is in force, the latest last. */
const installations: (() => void)[] = [];

function memberNames(window: Window): Set<string> {
  const names = new Set(Object.getOwnPropertyNames(window));
  for (const name in window) names.add(name);
  for (const name of KEPT_FROM_NODE) names.delete(name);
  return names;
}

function forwardTo(window: Window, name: string): PropertyDescriptor {
  return {
    get: () => Reflect.get(window, name),
    set: (value: unknown) => void Reflect.set(window, name, value),
  };
}

function install(window: Window): () => void {
  const [ofGlobal, ofWindow] = [new SavedProperties(globalThis), new SavedProperties(window)];
  const names = memberNames(window);
  for (const name of names) ofGlobal.define(name, forwardTo(window, name));
  for (const name of TARGET_METHODS) {
    const value = (...values: unknown[]): unknown => Reflect.apply(window[name], window, values);
    ofGlobal.define(name, { value, writable: true });
  }
  shareProperties(globalThis, window, names);
  shareProperties(window, globalThis, names, (name) => ofGlobal.save(name));
  return () => {
    ofGlobal.restoreAll();
    ofWindow.restoreAll();
  };
}

/**
 * Makes a window the global `window`, and its members globals. By default it is a new one, with a
 * blank page at `http://localhost/`.
 *
 * Returns a function that puts the globals back as they were, and closes a window that was made here.
 */
export function installWindow(window?: Window): () => void {
  if (window !== undefined && !isView(window))
    throw new TypeError('installWindow needs a window from createWindow, or no argument.');
  if (window === (globalThis as object)) return () => {};
  const installed = window ?? createWindow(undefined, { url: 'http://localhost/' });
  const { close } = installed;
  const uninstall = install(installed);
  const undo = (): void => {
    uninstall();
    if (window === undefined) close();
  };
  installations.push(undo);
  return () => {
    // A later installation has saved this one's globals, and would bring them back.
    while (installations.includes(undo)) installations.pop()!();
  };
}
