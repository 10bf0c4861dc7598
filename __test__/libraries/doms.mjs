// The DOMs that the scenarios and the benchmark run on, behind one interface.

/**
 * @typedef {object} DOM
 * @property {(html: string) => Window} open
 * @property {(window: Window) => unknown} close
 * @property {(window: Window) => void} install makes the window's members globals
 */

const url = 'http://localhost/';

/** Node has globals of these names, which a test runner replaces by the window's. */
const REPLACED =
  /^(Blob|File|FormData|(Custom|Message)?Event|EventTarget|navigator|(local|session)Storage)$/;

function copyToGlobals(window) {
  const names = new Set(Object.getOwnPropertyNames(window));
  for (const name in window) names.add(name);
  for (const name of names) {
    if (name in globalThis && !REPLACED.test(name)) continue;
    const value = window[name];
    const isMethod = typeof value === 'function' && /^[a-z]/.test(name);
    const descriptor = { value: isMethod ? value.bind(window) : value };
    Object.defineProperty(globalThis, name, { ...descriptor, writable: true, configurable: true });
  }
}

/** @type {Record<string, () => Promise<DOM>>} */
export const DOMS = {
  async fleetdom() {
    const { createWindow, parseHTML } = await import('fleetdom');
    const { installWindow } = await import('fleetdom/environment');
    return {
      open: (html) => createWindow(parseHTML(html, { url })),
      close: (window) => window.close(),
      install: installWindow,
    };
  },
  async jsdom() {
    const { JSDOM } = await import('jsdom');
    return {
      open: (html) => new JSDOM(html, { url, pretendToBeVisual: true }).window,
      close: (window) => window.close(),
      install: copyToGlobals,
    };
  },
  async 'happy-dom'() {
    const { Window } = await import('./ui/happy-dom.mjs');
    return {
      open(html) {
        const window = new Window({ url });
        window.document.write(html);
        return window;
      },
      close: (window) => window.happyDOM.close(),
      install: copyToGlobals,
    };
  },
};
