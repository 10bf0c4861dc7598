// A library's window cannot be this realm's global object, so each is made to show the other's
// properties: `window.x = 1` defines `x`, and `var y` defines `window.y`.

/** Node has these too. A test must see the library's or none. */
const LIBRARY_ONLY = ['Event', 'EventTarget', 'CustomEvent', 'MessageEvent'];

/** Newer Nodes have these, and would hide the window's. The timers stay Node's. */
const MEMBERS = ['navigator', 'localStorage', 'sessionStorage'];

/** No test may reach the network. */
const NETWORK = ['fetch', 'WebSocket', 'EventSource', 'XMLHttpRequest'];

function define(object, name, value) {
  Object.defineProperty(object, name, { value, writable: true, configurable: true });
}

function shareInterfaces(window) {
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    if (!(/^[A-Z]/.test(name) || MEMBERS.includes(name)) || !(name in window)) continue;
    if (Object.getOwnPropertyDescriptor(globalThis, name).configurable) {
      define(globalThis, name, window[name]);
    }
  }
  for (const name of LIBRARY_ONLY) if (!(name in window)) delete globalThis[name];
  for (const name of NETWORK) for (const scope of [globalThis, window]) delete scope[name];
}

export function adoptWindow(window) {
  const { document } = window;
  shareInterfaces(window);
  if (!('requestAnimationFrame' in window)) {
    define(globalThis, 'requestAnimationFrame', (callback) =>
      setTimeout(() => callback(performance.now())),
    );
  }
  // Called bare, these would have no receiver.
  for (const name of ['addEventListener', 'removeEventListener', 'dispatchEvent']) {
    define(globalThis, name, (...parameters) => window[name](...parameters));
  }

  const { getElementById } = document;
  const extra = (name) => {
    if (typeof name !== 'string') return undefined;
    if (Object.hasOwn(globalThis, name)) return globalThis[name];
    return getElementById.call(document, name) ?? undefined;
  };
  const behindWindow = new Proxy(Object.create(Object.getPrototypeOf(window)), {
    has: (target, name) => name in target || extra(name) !== undefined,
    get: (target, name, receiver) =>
      name in target ? Reflect.get(target, name, receiver) : extra(name),
  });
  Object.setPrototypeOf(window, behindWindow);

  const behindGlobal = new Proxy(Object.prototype, {
    has: (_, name) => name in window,
    get: (_, name) => window[name],
    set(_, name, value) {
      const isHandler = String(name).startsWith('on');
      if (isHandler || Object.hasOwn(window, name)) Reflect.set(window, name, value);
      else define(globalThis, name, value);
      return true;
    },
  });
  Object.setPrototypeOf(globalThis, behindGlobal);
}
