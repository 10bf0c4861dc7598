import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { createWindow, extract } from 'fleetdom';
import { receiveDocument, transferDocument } from 'fleetdom/worker';
import { assertSound, page, scheduleCollection, storeOf } from '../support/index.mjs';

const open = (body) => createWindow(page(body)).document;

test('only a connected element in a document with a window takes focus', () => {
  const document = page('<input>');
  const input = document.querySelector('input');
  input.focus();
  assert.deepEqual([document.activeElement, document.hasFocus()], [document.body, false]);
  createWindow(document);
  document.createElement('input').focus();
  assert.deepEqual([document.activeElement, document.hasFocus()], [document.body, true]);
  input.focus();
  assert.equal(document.activeElement, input);
  assert.throws(() => input.focus(1), TypeError);
});

test('what SVG only defines takes no focus', () => {
  const document = open(
    '<svg><a href=a id=a /><defs><a href=b /></defs><symbol tabindex=0 /></svg>',
  );
  for (const element of document.querySelectorAll('svg *')) element.focus();
  assert.equal(document.activeElement.id, 'a');
});

test('each window has its own focus', () => {
  const inputs = [open('<input>'), open('<input>')].map(({ body }) => body.firstChild);
  for (const input of inputs) input.focus();
  assert.ok(inputs.every((input) => input.matches(':focus')));
});

test('a removal takes focus away with no event, and moveBefore keeps it', () => {
  const document = open('<main><p></p></main><aside></aside>');
  const [main, aside] = document.body.children;
  const root = main.firstChild.attachShadow({ mode: 'closed' });
  root.innerHTML = '<input>';
  root.firstChild.focus();
  const events = [];
  for (const type of ['blur', 'focusout'])
    root.addEventListener(type, () => events.push(type), true);
  aside.moveBefore(main, null);
  assert.deepEqual([document.activeElement, root.activeElement], [root.host, root.firstChild]);
  assert.ok(aside.matches(':focus-within'));
  document.body.append(main);
  assert.deepEqual([document.activeElement, root.activeElement, events], [document.body, null, []]);
  assert.equal(document.querySelector(':focus-within'), null);
});

test('an element that can no longer be focused is blurred a frame later', async () => {
  for (const attribute of ['disabled', 'hidden', 'inert']) {
    const document = open('<fieldset><input></fieldset>');
    const input = document.querySelector('input');
    input.focus();
    input.parentNode.setAttribute(attribute, '');
    assert.equal(document.activeElement, input);
    await once(input, 'focusout');
    assert.equal(document.activeElement, document.body);
  }
});

test('a closed window blurs nothing later', async () => {
  const [closed, running] = [open('<input>'), open('<input>')].map(({ body }) => body.firstChild);
  for (const input of [closed, running]) {
    input.focus();
    input.disabled = true;
  }
  closed.ownerDocument.defaultView.close();
  await once(running, 'blur');
  assert.ok(closed.matches(':focus'));
});

test('focusVisible decides :focus-visible, for that one time', () => {
  const button = open('<button></button>').body.firstChild;
  button.focus({ focusVisible: false });
  assert.ok(button.matches('button:focus:not(:focus-visible)'));
  button.blur();
  button.focus();
  assert.ok(button.matches(':focus-visible'));
});

test('focus lasts through a collection, and no copy or transfer takes it along', () => {
  const document = open('<p>Some text</p><input id=a>');
  const input = document.querySelector('input');
  input.focus({ focusVisible: false });
  document.body.firstChild.remove();
  const before = storeOf(document);
  scheduleCollection(document);
  document.createElement('p');
  assert.notEqual(storeOf(document), before);
  assert.equal(document.querySelector(':focus'), input);
  assert.deepEqual(extract(document, { id: { selector: ':focus', value: 'id' } }), { id: 'a' });
  assertSound(document);
  assert.equal(document.cloneNode(true).querySelector(':focus'), null);
  const received = receiveDocument(transferDocument(document).message);
  assert.equal(received.activeElement, received.body);
});

test('focus is delegated through 2,000 nested shadow hosts', () => {
  const document = open('<div></div>');
  let parent = document.body.firstChild;
  for (let level = 0; level < 2000; level++) {
    const root = parent.attachShadow({ mode: 'open', delegatesFocus: true });
    parent = root.appendChild(document.createElement('div'));
    parent.autofocus = true;
  }
  document.body.firstChild.focus();
  assert.equal(document.activeElement, document.body);
  parent.tabIndex = -1;
  document.body.firstChild.focus();
  assert.ok(parent.matches(':focus'));
});
