import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as dom from 'fleetdom';
import { page, throwsDOM } from '../support/index.mjs';

const { createWindow, CustomEvent, Event, KeyboardEvent, MouseEvent } = dom;

/** Listens everywhere in both phases, and returns the log. */
function trace(type, targets) {
  const log = [];
  for (const [name, target] of Object.entries(targets)) {
    for (const capture of [false, true])
      target.addEventListener(type, (event) => log.push(`${name}:${event.eventPhase}`), capture);
  }
  return log;
}

test('an event is captured from the window and bubbles back, but load stops at the document', () => {
  const document = page('<p>');
  const targets = { window: createWindow(document), document, p: document.querySelector('p') };
  const [ordinary, load] = [trace('x', targets), trace('load', targets)];
  targets.p.dispatchEvent(new Event('x', { bubbles: true }));
  targets.p.dispatchEvent(new Event('load'));
  assert.equal(ordinary.join(' '), 'window:1 document:1 p:2 p:2 document:3 window:3');
  assert.equal(load.join(' '), 'document:1 p:2 p:2');
});

test('once, passive and signal', () => {
  const target = new dom.EventTarget();
  const controller = new AbortController();
  const calls = [];
  controller.signal.addEventListener('abort', () => target.dispatchEvent(new Event('x')));
  target.addEventListener('x', () => calls.push('once'), { once: true });
  target.addEventListener('x', () => calls.push('signal'), { signal: controller.signal });
  target.addEventListener('x', (event) => event.preventDefault(), { passive: true });
  assert.equal(target.dispatchEvent(new Event('x', { cancelable: true })), true);
  target.dispatchEvent(new Event('x'));
  controller.abort();
  assert.deepEqual(calls, ['once', 'signal', 'signal']);
});

test("a listener's exception is reported, and the dispatch goes on", (t) => {
  const logged = t.mock.method(console, 'error', () => {});
  const { body } = page();
  const error = new Error('thrown');
  let later = 0;
  body.addEventListener('click', () => assert.fail(error));
  body.addEventListener('click', () => later++);
  body.click();
  assert.deepEqual(logged.mock.calls[0].arguments, [error]);

  let reported;
  createWindow(body.ownerDocument).onerror = (...parameters) => {
    reported = parameters[4];
    return true;
  };
  body.click();
  assert.equal(reported, error);
  assert.deepEqual([later, logged.mock.callCount()], [2, 1]);
});

test('a handler keeps its turn when replaced, and cancels by returning false', () => {
  const p = page('<p onclick="throw 1">').querySelector('p');
  assert.equal(p.onclick, null);
  const calls = [];
  p.onclick = () => calls.push('old');
  p.addEventListener('click', () => calls.push('listener'));
  p.onclick = () => calls.push('new') < 0;
  assert.equal(p.dispatchEvent(new MouseEvent('click', { cancelable: true })), false);
  p.onclick = 'not a function';
  p.click();
  assert.deepEqual(calls, ['new', 'listener', 'listener']);
});

test("a body's onload is its window's", () => {
  const { document, window } = createWindow();
  document.body.onload = assert.ok;
  assert.equal(window.onload, assert.ok);
});

test('click() skips disabled controls, and opens details unless cancelled or on a link', () => {
  const document = page('<button disabled></button><details><summary><a href=x></a></summary>');
  const [button, details, summary, link] = document.body.querySelectorAll('*');
  const log = trace('click', { button });
  button.click();
  assert.deepEqual(log, []);
  link.click();
  assert.equal(details.open, false);
  summary.click();
  assert.equal(details.open, true);
  summary.onclick = () => false;
  summary.click();
  assert.equal(details.open, true);
});

test('events convert their dictionaries', () => {
  const key = new KeyboardEvent('keydown', { key: 1, ctrlKey: 'yes', modifierCapsLock: true });
  assert.deepEqual([key.key, key.ctrlKey, key.detail], ['1', true, 0]);
  assert.deepEqual(
    ['Control', 'CapsLock', 'Alt'].map((name) => key.getModifierState(name)),
    [true, true, false],
  );
  assert.equal(new CustomEvent('x').detail, null);
  assert.throws(() => new MouseEvent('x', { relatedTarget: {} }), TypeError);
  assert.throws(() => new MouseEvent(), TypeError);
});

test('an event from createEvent must be initialized', () => {
  const document = page();
  const event = document.createEvent('customevent');
  throwsDOM('InvalidStateError', () => document.dispatchEvent(event));
  event.initCustomEvent('x', true, false, 7);
  assert.deepEqual([document.dispatchEvent(event), event.detail], [true, 7]);
  throwsDOM('NotSupportedError', () => document.createEvent('constructor'));
});

test("Node's own events travel the tree, and still work on Node's targets", () => {
  const document = page('<p>');
  const p = document.querySelector('p');
  const log = trace('x', { document, body: document.body });
  document.body.addEventListener('x', (event) => {
    log.push(event.target.localName, event.composedPath().length, event.detail);
    event.preventDefault();
    event.stopPropagation();
  });
  const event = new globalThis.CustomEvent('x', { bubbles: true, cancelable: true, detail: 7 });
  assert.equal(p.dispatchEvent(event), false);
  assert.deepEqual(log, ['document:1', 'body:1', 'body:3', 'p', 4, 7]);
  assert.deepEqual([event.target, event.defaultPrevented, event.eventPhase], [p, true, 0]);

  const target = new globalThis.EventTarget();
  let seen;
  target.addEventListener('x', () => (seen = event.target));
  target.dispatchEvent(event);
  assert.equal(seen, target);
});

test('a closed shadow tree is hidden from listeners outside it', () => {
  const document = page('<div id=host><b id=light></b></div>');
  const [host, light] = document.body.querySelectorAll('*');
  const root = host.attachShadow({ mode: 'closed' });
  root.innerHTML = '<slot id=slot></slot>';
  const seen = [];
  for (const node of [root, host]) {
    node.addEventListener('x', (event) => {
      seen.push([event.target.id, ...event.composedPath().flatMap(({ id }) => id || [])].join(' '));
    });
  }
  light.dispatchEvent(new Event('x', { bubbles: true }));
  root.firstChild.dispatchEvent(new Event('x', { bubbles: true, composed: true }));
  const contained = new Event('x', { bubbles: true });
  root.firstChild.dispatchEvent(contained);
  assert.deepEqual(seen, [
    'light light slot host',
    'light light host',
    'slot slot host',
    'host host',
    'slot slot',
  ]);
  assert.equal(contained.target, null);
});
