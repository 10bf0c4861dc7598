// Gives a window its own properties. None needs the window as its receiver, so a program can copy
// them to the global object.

import type * as PerfHooks from 'node:perf_hooks';
import { Document } from '../../dom/document';
import { GLOBAL_EVENT_TYPES, WINDOW_EVENT_TYPES } from '../../dom/events/event-map';
import { defineHandlers } from '../../dom/events/handlers';
import { reportException } from '../../dom/events/report-exception';
import { CURRENT_EVENT, VIEW } from '../../dom/events/slots';
import { createSelection } from '../../dom/ranges/selection';
import { browsingContextOf, setBrowsingContext } from '../../html/browsing-context';
import { requireArguments, toDOMString } from '../../webidl/conversions';
import type { WindowOptions } from '../create-window';
import { expose, standardInterfaces } from '../interfaces';
import { addWindowMembers, defineLazyMembers, defineMember } from '../lazy-members';
import type { Location } from '../location';
import { DOCUMENT, LOCATION, SELECTION, Window } from '../window';
import { bindInterface, BOUND } from './bound-interfaces';
import { WindowContext } from './context';
import { isTrustworthy } from './cookies';
import { IdleDeadline } from './frames';
import { createHistory, History } from './history';
import { hostInterfaces, inheritHostGlobals } from './host-globals';
import { createLocation } from './location';
import { bindChannel, postToWindow } from './messaging';
import { MimeTypeArray, Navigator, PluginArray } from './navigator';
import { WITHOUT_USER } from './no-user';
import { applyOptions } from './options';
import { createSize } from './resizing';
import { BarProp, createScreen, Screen } from './screen';
import { createStorage, Storage } from './storage';
import { addSVGInterfaces } from './svg';
import { createTimers } from './timers';

const contextOf = (window: Window): WindowContext =>
  browsingContextOf(window[DOCUMENT]) as WindowContext;

defineHandlers(`${GLOBAL_EVENT_TYPES} ${WINDOW_EVENT_TYPES}`, Window);
inheritHostGlobals(Window.prototype);
addSVGInterfaces();

const createBar = (): unknown => Object.create(BarProp.prototype);

addWindowMembers({
  history: (window) => createHistory(contextOf(window).history),
  navigator: () => Object.create(Navigator.prototype),
  screen: (window) => createScreen(window[DOCUMENT]),
  localStorage: createStorage,
  sessionStorage: createStorage,
  performance: () => (require('node:perf_hooks') as typeof PerfHooks).performance,
  origin: (window) => contextOf(window).url.origin,
  isSecureContext: (window) => isTrustworthy(contextOf(window).url),
  locationbar: createBar,
  menubar: createBar,
  personalbar: createBar,
  scrollbars: createBar,
  statusbar: createBar,
  toolbar: createBar,
  MessageChannel: (window) => bindChannel('MessageChannel', contextOf(window).loop),
  BroadcastChannel: (window) => bindChannel('BroadcastChannel', contextOf(window).loop),
});

const INTERFACES = [
  ...standardInterfaces(),
  ...hostInterfaces(),
  ...Object.entries({
    BarProp,
    History,
    HTMLDocument: Document,
    IdleDeadline,
    MimeTypeArray,
    Navigator,
    PluginArray,
    Screen,
    Storage,
  }),
];
const BOUND_INTERFACES = INTERFACES.filter(([name]) => BOUND.test(name));

/** A top-level window with no frames, which has not moved or scrolled. */
const CONSTANTS = {
  length: 0,
  frameElement: null,
  opener: null,
  crossOriginIsolated: false,
  devicePixelRatio: 1,
  screenX: 0,
  screenY: 0,
  screenLeft: 0,
  screenTop: 0,
  scrollX: 0,
  scrollY: 0,
  pageXOffset: 0,
  pageYOffset: 0,
  status: '',
};

/** The properties that are the same in every window. */
const SHARED = new Map<string, PropertyDescriptor>([
  ...INTERFACES.filter(([name]) => !BOUND.test(name)).map(
    ([name, value]) =>
      [name, { value, writable: true, enumerable: false, configurable: true }] as const,
  ),
  ...Object.entries(Object.getOwnPropertyDescriptors({ ...CONSTANTS, ...WITHOUT_USER })),
]);

function defineValues(window: Window, values: object): void {
  for (const name in values) defineMember(window, name, values[name as keyof object]);
}

function defineAccessor(
  window: Window,
  name: string,
  get: () => unknown,
  set?: (value: never) => void,
): void {
  Object.defineProperty(window, name, {
    get,
    set: set as PropertyDescriptor['set'],
    enumerable: true,
    configurable: true,
  });
}

function defineOwnMembers(window: Window, document: Document, context: WindowContext): void {
  defineValues(window, createSize(window, document));
  defineValues(window, createTimers(window, context.loop));
  defineValues(window, context.frames);
  defineValues(window, {
    window,
    self: window,
    top: window,
    parent: window,
    frames: window,
    close: () => context.loop.close(),
    getSelection: () => window[SELECTION],
    postMessage(message: unknown, ...rest: unknown[]) {
      requireArguments(arguments.length, 1, 'postMessage');
      postToWindow(window, context.loop, context.url.origin, [message, ...rest]);
    },
    reportError(error: unknown) {
      requireArguments(arguments.length, 1, 'reportError');
      reportException(error, window);
    },
  });
  let name = '';
  defineAccessor(
    window,
    'name',
    () => name,
    (value) => (name = toDOMString(value)),
  );
  defineAccessor(window, 'document', () => document);
  defineAccessor(window, 'closed', () => context.isClosed);
  defineAccessor(window, 'location', window[LOCATION], (href) => (window[LOCATION]().href = href));
  // Old code assigns to `window.event`, which must then become a plain property.
  defineAccessor(
    window,
    'event',
    () => window[CURRENT_EVENT],
    (value) => defineMember(window, 'event', value),
  );
}

export function setUpWindow(
  window: Window,
  document: Document,
  options: WindowOptions | undefined,
): void {
  applyOptions(document, options);
  const context = new WindowContext(window, document);
  setBrowsingContext(document, context);
  let location: Location | undefined;
  window[DOCUMENT] = document;
  window[LOCATION] = () => (location ??= createLocation(context.history));
  window[SELECTION] = createSelection(document, () => context.announceSelection());
  window[VIEW] = document[VIEW] = window;

  SHARED.forEach((descriptor, name) => Object.defineProperty(window, name, descriptor));
  for (const [name, value] of BOUND_INTERFACES)
    expose(window, name, bindInterface(value, document));
  defineOwnMembers(window, document, context);
  defineLazyMembers(window);
}
