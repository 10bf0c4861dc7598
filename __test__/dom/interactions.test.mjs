import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { Audio, createWindow, HTMLImageElement, Image, MutationObserver } from 'fleetdom';
import { browserTest, inBoth } from '../support/browser.mjs';
import { assertSound, page, scheduleCollection, throwsDOM } from '../support/index.mjs';

test('an observer does not keep removed nodes alive until its next delivery', () => {
  const script = `
    const { DOMParser, MutationObserver } = require('fleetdom');
    const { body } = new DOMParser().parseFromString('', 'text/html');
    const observer = new MutationObserver(() => {});
    observer.observe(body, { attributes: true, subtree: true });
    for (let count = 0; count < 100000; count++) body.innerHTML = '<p></p><p></p>';
    gc();
    console.log(process.memoryUsage().heapUsed);`;
  const cwd = new URL('../..', import.meta.url);
  assert.ok(+execFileSync(process.execPath, ['--expose-gc', '-e', script], { cwd }) < 30e6);
});

test('an observer follows removed nodes until it delivers or is told to observe again', async () => {
  const { body } = page('<p><b></b></p><i></i>');
  const [p, b, i] = body.querySelectorAll('*');
  const observer = new MutationObserver(() => {});
  const sees = (element) => {
    element.id = 'x';
    return observer.takeRecords().length;
  };
  observer.observe(body, { attributes: true, subtree: true });
  p.remove();
  b.remove();
  assert.deepEqual([p, b].map(sees), [1, 1]);
  await Promise.resolve();
  i.remove();
  assert.deepEqual([p, b, i].map(sees), [0, 0, 1]);
  observer.observe(body, { attributes: true, subtree: true });
  assert.equal(sees(i), 0);
});

function moveForms(dom, _, collect) {
  const parse = (html) => new dom.DOMParser().parseFromString(html, 'text/html');
  const [one, two] = [
    parse(
      '<div><form><input name=a><select name=s><option>x<option>y</select><textarea>t</textarea></form></div>',
    ),
    parse('<p>'),
  ];
  const [host, form, input, select, area] = one.querySelectorAll(
    'div, form, input, select, textarea',
  );
  const { elements } = form;
  const root = host.attachShadow({ mode: 'open', clonable: true });
  root.innerHTML = '<slot></slot><input type=checkbox>';
  root.lastChild.checked = true;
  input.value = 'typed';
  area.value = 'more';
  select.selectedIndex = 1;
  const range = one.createRange();
  range.selectNode(select);
  const observer = new dom.MutationObserver(() => {});
  observer.observe(form, { attributes: true, childList: true, subtree: true });
  const moving = (text) => ({
    toString: () => (two.body.append(host), one.body.append(host), text),
  });
  const steps = [
    () => two.body.append(host),
    () => (input.value = moving('again')),
    () => input.setRangeText(moving('!'), 1, 2, 'select'),
    () => select.setAttribute('title', moving('t')),
    () => (select.value = moving('x')),
    () => (form.part = moving('a b')),
    () => (select[2] = two.createElement('option')),
    () => (range.selectNode(select), range.surroundContents(two.createElement('b'))),
    () => two.createElement('template').content.append(host),
    () => one.body.append(host),
  ];
  return steps.map((step) => {
    collect(form);
    step();
    const copy = two.importNode(host, true);
    return [
      [form.parentNode === host, form.a === input, elements[1] === select, select.form === form],
      [form.assignedSlot === root.firstChild, select.firstChild.parentNode === select],
      [input.value, area.value, select.value, select.length, [...form.part]],
      [copy.shadowRoot.lastChild.checked, copy.firstChild.a.value, copy.firstChild[2].value],
      observer.takeRecords().map(({ type, target }) => `${type} ${target.nodeName}`),
      host.outerHTML,
    ];
  });
}

browserTest('forms keep their state through moves, copies and collections', async () => {
  const [ours, theirs] = await inBoth(moveForms, null, () => {});
  assert.deepEqual(ours, theirs);
  const collect = (node) => (assertSound(node), scheduleCollection(node));
  assert.deepEqual(moveForms(await import('fleetdom'), null, collect), theirs);
});

function selectText(dom, html) {
  const control = new dom.DOMParser().parseFromString(html, 'text/html').body.firstChild;
  const steps = [
    () => {},
    () => control.setSelectionRange(1, 3, 'backward'),
    () => (control.value = 'hello'),
    () => (control.value = 'a new value'),
    () => control.select(),
    () => (control.selectionDirection = 'forward'),
    () => (control.selectionStart = 4),
    () => (control.selectionEnd = 2),
    () => control.setSelectionRange(2, -1),
    () => control.setRangeText('four'),
    ...['start', 'end', 'select', 'preserve', 'other'].map(
      (mode) => () => control.setRangeText('xyz', 1, 3, mode),
    ),
    () => control.setRangeText('', 2, 1),
    () => control.setRangeText('', 2),
    () => control.setRangeText('!', 50, 60, 'select'),
  ];
  return steps.map((step) => {
    try {
      step();
    } catch (error) {
      return error.name;
    }
    const { value, selectionStart, selectionEnd, selectionDirection } = control;
    return [value, selectionStart, selectionEnd, selectionDirection];
  });
}

browserTest('text selection agrees with Chromium', async () => {
  for (const html of ['<input value=hello>', '<textarea>hello</textarea>', '<input type=email>'])
    assert.deepEqual(...(await inBoth(selectText, html)));
});

test('a valid form in a window gets a submit event', () => {
  const document = page(
    '<form><input required><button id=a></button><input id=b type=submit formnovalidate><button type=button></button></form>',
  );
  const [form, seen] = [document.forms[0], []];
  form.addEventListener('invalid', () => seen.push('invalid'), true);
  form.addEventListener('submit', ({ submitter }) => {
    seen.push(submitter?.id ?? 'none');
    form.requestSubmit();
  });
  form.requestSubmit();
  assert.deepEqual(seen, []);
  createWindow(document);
  form.requestSubmit();
  form.requestSubmit(form.b);
  form[0].value = 'x';
  form.requestSubmit();
  form.a.click();
  form[3].click();
  assert.deepEqual(seen, ['invalid', 'b', 'none', 'a']);
  assert.throws(() => form.requestSubmit(form[3]), TypeError);
  throwsDOM('NotFoundError', () => form.requestSubmit(document.createElement('button')));
});

test('Image and Audio make elements', () => {
  const window = createWindow();
  assert.equal(new window.Image().ownerDocument, window.document);
  assert.ok(new Image() instanceof HTMLImageElement);
  assert.equal(new Image(1, 2).outerHTML, '<img width="1" height="2">');
  assert.equal(new Audio('a').outerHTML, '<audio preload="auto" src="a"></audio>');
});

test('rootElement is the document element if that is an svg', () => {
  const document = page('<svg></svg>');
  const svg = document.body.firstChild;
  assert.equal(document.rootElement, null);
  document.documentElement.replaceWith(svg);
  assert.equal(document.rootElement, svg);
});

test('a control takes hints from the form that the parser gave it', () => {
  const document = page('<table><form autocapitalize=words><tr><td><input>');
  assert.equal(document.querySelector('input').autocapitalize, 'words');
});
