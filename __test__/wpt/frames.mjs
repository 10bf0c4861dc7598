// Some tests use an iframe only to get a second document. They are the suite's only coverage of
// selectors and of a range's edits, so the runner loads their frames, for every library alike.

import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { CONTENT_TYPES } from './find-tests.mjs';
import { findScripts, readScript } from './scripts.mjs';

const TESTS = [
  /^dom\/ranges\/Range-(\w+Contents|insertNode)\./,
  /^dom\/nodes\/ParentNode-querySelector-All[.-]/,
  /^dom\/nodes\/Element-(matches|webkitMatchesSelector)\./,
  /^dom\/nodes\/Document-createElement(NS|-namespace)?\./,
  /^dom\/nodes\/Node-(appendChild|removeChild)\./,
];

/** These make frames as they run, to get a window with no custom elements defined. */
const TESTS_WITH_NEW_FRAMES = /^custom-elements\//;

export function readPage({ protocol, pathname }, root) {
  if (protocol === 'about:') return { markup: '', contentType: 'text/html' };
  const markup = readFileSync(join(root, pathname), 'utf8');
  return { markup, contentType: CONTENT_TYPES[extname(pathname)] };
}

/** Parses a page, runs its scripts in a scope of their own, and returns that scope. */
function openFrame(location, root, openWindow) {
  const window = openWindow(readPage(location, root), location.href);
  const { document } = Object.assign(window, { TypeError });
  const names = Object.getOwnPropertyNames(window).filter((name) => /^[A-Z]/.test(name));
  const interfaces = Object.fromEntries(names.map((name) => [name, window[name]]));
  const scope = createContext({ ...interfaces, document, location });
  runInContext('var window = this, self = this;', scope);
  for (const script of findScripts(document)) {
    const { source, filename } = readScript(script, location.href, root);
    runInContext(source, scope, { filename });
  }
  runInContext(document.body?.getAttribute('onload') ?? '', scope);
  return scope.window;
}

const constant = (value) => ({ value, configurable: true });

/** Gives each connected iframe a window when it is first asked for, and fires its `load`. */
function supplyNewFrames(parent, { url, root, openWindow }) {
  const { document, Event, HTMLIFrameElement, MutationObserver } = parent;
  const opened = new WeakMap();
  const sourceOf = (frame) => frame.getAttribute('srcdoc') ?? frame.src;

  function open(frame) {
    const location = new URL(frame.src || 'about:blank', url);
    const markup = frame.getAttribute('srcdoc');
    const page = markup === null ? readPage(location, root) : { markup, contentType: 'text/html' };
    const window = Object.assign(openWindow(page, location.href), { Promise, TypeError });
    Object.defineProperties(window, { parent: constant(parent), top: constant(parent) });
    opened.set(frame, { window, source: sourceOf(frame) });
    for (const script of findScripts(window.document)) {
      const { source } = readScript(script, url, root);
      new Function('window', `with (window) {\n${source}\n}`)(window);
    }
    setTimeout(() => opened.get(frame).window === window && frame.dispatchEvent(new Event('load')));
    return window;
  }

  function windowOf(frame) {
    if (!frame.isConnected) return null;
    const { window, source } = opened.get(frame) ?? {};
    return source === sourceOf(frame) ? window : open(frame);
  }

  Object.defineProperties(HTMLIFrameElement.prototype, {
    contentWindow: {
      get() {
        return windowOf(this);
      },
    },
    contentDocument: {
      get() {
        return windowOf(this)?.document ?? null;
      },
    },
  });
  const openAll = () => document.querySelectorAll('iframe').forEach(windowOf);
  new MutationObserver(openAll).observe(document, {
    attributeFilter: ['src', 'srcdoc'],
    childList: true,
    subtree: true,
  });
  return openAll;
}

/** Returns a function that loads each frame whose `src` is new, and calls its `onload`. */
export function supplyFrames(window, { path, url, root, openWindow }) {
  if (TESTS_WITH_NEW_FRAMES.test(path)) return supplyNewFrames(window, { url, root, openWindow });
  if (!TESTS.some((pattern) => pattern.test(path))) return () => {};
  const { document } = window;
  const frames = [];
  const loaded = new Map();
  Object.defineProperty(window, 'frames', constant(frames));
  // A library that has frames of its own must not call the handler too.
  const prototype = Object.getPrototypeOf(document.createElement('iframe'));
  Object.defineProperty(prototype, 'onload', { value: null, writable: true });

  return function loadFrames() {
    for (const [index, frame] of document.querySelectorAll('iframe').entries()) {
      const { src } = frame;
      if (!src || loaded.get(frame) === src) continue;
      loaded.set(frame, src);
      try {
        frames[index] = openFrame(new URL(src, url), root, openWindow);
      } catch (error) {
        // jsdom throws for malformed XML. Only the subtests that use this frame should fail.
        if (error.name === 'SyntaxError') continue;
        throw error;
      }
      Object.defineProperties(frame, {
        contentWindow: constant(frames[index]),
        contentDocument: constant(frames[index].document),
      });
      frame.onload?.({ target: frame });
      return loadFrames();
    }
  };
}
