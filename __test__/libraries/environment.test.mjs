// `fleetdom/environment`, and `fleetdom/vitest` as an object. install/ runs Jest and Vitest themselves.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { runInContext } from 'node:vm';
import { createWindow, Event as OwnEvent, parseHTML } from 'fleetdom';
import { installWindow } from 'fleetdom/environment';
import JestEnvironment, { TestEnvironment } from 'fleetdom/jest';
import vitest from 'fleetdom/vitest';

const require = createRequire(import.meta.url);

const stateOf = (object) => [
  Object.getPrototypeOf(object),
  new Map(
    Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)]),
  ),
];

function assertSameState(object, [prototype, descriptors]) {
  const [prototypeNow, descriptorsNow] = stateOf(object);
  assert.equal(prototypeNow, prototype);
  assert.deepEqual(new Set(descriptorsNow.keys()), new Set(descriptors.keys()));
  for (const [key, descriptor] of descriptors) {
    for (const [field, value] of Object.entries(descriptor))
      assert.equal(descriptorsNow.get(key)[field], value, `${String(key)}.${field}`);
  }
}

// Node turns these getters into values when they are first read, and defines more as it does.
void [FormData, Blob, File, AbortController, AbortSignal, DOMException, Response, performance];

test('import and require give the same values', () => {
  assert.equal(require('fleetdom/environment').installWindow, installWindow);
  assert.equal(require('fleetdom/vitest'), vitest);
  assert.equal(require('fleetdom/jest').default, JestEnvironment);
  assert.equal(TestEnvironment, JestEnvironment);
});

test('installWindow makes a window and its members global', (t) => {
  const own = createWindow(parseHTML('<p>Quay', { url: 'https://example.com/a' }));
  const nodeTimer = setTimeout;
  t.after(installWindow(own));
  assert.equal(window, own);
  assert.equal(document.defaultView, window);
  assert.equal(Event, OwnEvent);
  assert.equal(navigator, own.navigator);
  assert.equal(location.pathname, '/a');
  assert.equal(getComputedStyle(document.querySelector('p')).display, 'block');
  assert.equal(setTimeout, nodeTimer);

  const heard = [];
  addEventListener('tide', (event) => heard.push(event.currentTarget === window));
  globalThis.onresize = () => heard.push('resize');
  dispatchEvent(new CustomEvent('tide'));
  window.dispatchEvent(new Event('resize'));
  assert.deepEqual(heard, [true, 'resize']);
});

test('a property of the window is a global, and a global is a property of the window', (t) => {
  t.after(installWindow());
  window.berth = 1;
  Object.defineProperty(window, 'depth', { get: () => 4 });
  assert.deepEqual([berth, depth], [1, 4]);
  globalThis.berth = 2;
  assert.equal(window.berth, 2);
  delete window.berth;
  assert.equal(typeof berth, 'undefined');

  const mock = () => {};
  window.fetch = globalThis.scrollTo = mock;
  assert.deepEqual([fetch, window.scrollTo, window.process], [mock, mock, process]);
  assert.ok(window instanceof Window);
});

test('the globals are put back exactly, and a window that was given stays open', () => {
  const own = createWindow();
  const before = stateOf(globalThis);
  const restore = installWindow(own);
  window.berth = 1;
  window.fetch = globalThis.FormData = globalThis.navigator = null;
  delete globalThis.Event;
  restore();
  assertSameState(globalThis, before);
  assert.equal(Object.getPrototypeOf(own), own.Window.prototype);
  assert.deepEqual([typeof berth, own.berth, own.closed], ['undefined', 1, false]);
});

test('installations nest, and undoing one undoes those after it', () => {
  const before = stateOf(globalThis);
  const restoreOuter = installWindow();
  const outer = window;
  const restoreMiddle = installWindow();
  assert.notEqual(window, outer);
  restoreMiddle();
  assert.equal(window, outer);
  const restoreInner = installWindow();
  restoreMiddle();
  assert.notEqual(window, outer);
  restoreOuter();
  restoreInner();
  assertSameState(globalThis, before);
  assert.equal(outer.closed, true);
});

test('installWindow refuses what is no window, and changes nothing', () => {
  const before = stateOf(globalThis);
  for (const wrong of [null, {}, 'window', parseHTML(''), Object.create(createWindow())])
    assert.throws(() => installWindow(wrong), /needs a window from createWindow/);
  assertSameState(globalThis, before);
});

test('nothing of a restored window keeps the process alive', () => {
  const script = `const restore = require('fleetdom/environment').installWindow();
    window.setInterval(() => {}, 1);
    requestAnimationFrame(function again() { requestAnimationFrame(again) });
    restore();
    console.log(typeof document)`;
  const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8', timeout: 60_000 };
  assert.equal(execFileSync(process.execPath, ['-e', script], options), 'undefined\n');
});

test("Vitest's set-up makes the global object a window, and its teardown undoes that", () => {
  const before = stateOf(globalThis);
  for (const html of ['<p>First', '<p>Second']) {
    const { teardown } = vitest.setup(globalThis, { fleetdom: { html, viewport: { width: 320 } } });
    assert.ok(window === globalThis && document.defaultView === globalThis);
    assert.deepEqual([`<p>${document.body.textContent}`, innerWidth], [html, 320]);
    assert.equal(localStorage.length, 0);
    localStorage.boat = 'Tern';
    customElements.define('tide-gauge', class extends HTMLElement {});
    const heard = [];
    addEventListener('click', ({ currentTarget }) => heard.push(currentTarget === globalThis));
    document.body.click();
    assert.deepEqual(heard, [true]);
    teardown();
    assertSameState(globalThis, before);
  }
});

test('each sandbox has classes of its own, which belong to its realm', () => {
  const script = `
    const seen = [HTMLElement.prototype.patched, document.body.getAttributeNames() instanceof Array];
    HTMLElement.prototype.patched = true;
    for (const fail of [() => document.body.appendChild(1), () => document.querySelector('>')]) {
      try { fail() } catch (error) { seen.push(error instanceof Error && error.name) }
    }
    JSON.stringify([...seen, AbortSignal.abort().reason instanceof DOMException])`;
  for (let file = 0; file < 2; file++) {
    const { getVmContext, teardown } = vitest.setupVM();
    const seen = JSON.parse(runInContext(script, getVmContext()));
    assert.deepEqual(seen, [null, true, 'TypeError', 'SyntaxError', true]);
    teardown();
  }
});

test('a wrong option is refused, and changes nothing', () => {
  const before = stateOf(globalThis);
  for (const [fleetdom, message] of [
    [{ url: 'tides' }, /url must be an absolute URL/],
    [{ html: 1 }, /needs a string/],
    [{ viewport: { width: '320px' } }, /viewport.width/],
  ]) {
    assert.throws(() => vitest.setup(globalThis, { fleetdom }), message);
  }
  assertSameState(globalThis, before);
});

// Jest 29 does this to word a failed `expect(document).toBe(element)`.
test("the library's objects that a test's document leads to can all be inspected", () => {
  const script = `
    const library = Object.getOwnPropertySymbols(document.defaultView)
      .map((key) => window[key])
      .find((value) => value?.parseHTML);
    Object.values(library[Symbol.for('fleetdom.internals')]).map((value) => value?.constructor).length`;
  const { getVmContext, teardown } = vitest.setupVM();
  assert.ok(runInContext(script, getVmContext()) > 0);
  teardown();
});
