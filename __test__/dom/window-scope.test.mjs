// What Chromium cannot show of a window: its options, its place in Node, and its end.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { createWindow, parseHTML } from 'fleetdom';
import { seeded } from '../support/index.mjs';

const open = () => createWindow(undefined, { url: 'https://example.com/a' });

function run(script) {
  return execFileSync(process.execPath, ['-e', `const fleetdom = require('fleetdom');${script}`], {
    cwd: new URL('../..', import.meta.url),
    encoding: 'utf8',
    timeout: 60_000,
  }).trim();
}

test('the options give a URL and a viewport', () => {
  const window = createWindow(undefined, { url: 'https://example.com', viewport: { width: 320 } });
  assert.deepEqual(
    [window.document.URL, window.innerWidth, window.innerHeight, window.screen.width],
    ['https://example.com/', 320, 768, 320],
  );
  const document = parseHTML('<a href=b>');
  assert.equal(document.links[0].href, 'b');
  assert.throws(() => createWindow(document, { url: 'b' }), /absolute URL/);
  assert.throws(() => createWindow(document, { viewport: { height: '9' } }), /viewport\.height/);
  createWindow(document, { url: 'https://example.com/a' });
  assert.equal(document.links[0].href, 'https://example.com/b');
  assert.throws(() => createWindow(document, { viewport: {} }), /already has a window/);
});

test("a program that only parses loads none of the window's code", () => {
  const loaded = `process.stdout.write(Object.keys(require.cache).map((path) => /(?:window|html|css)-[\\w-]+(?=\\.js)/.exec(path) ?? '').join(''))`;
  assert.equal(run(`fleetdom.parseHTML('<form><p>').querySelector('p').id; ${loaded}`), '');
  assert.equal(run(`fleetdom.parseHTML('<svg><g>').querySelector('g').id; ${loaded}`), '');
  assert.equal(run(`fleetdom.createWindow(); ${loaded}`), 'window-scope');
});

test('after close, nothing keeps the process alive or runs', () => {
  const output = run(`
    const window = fleetdom.createWindow();
    const late = () => console.log('late');
    function start() {
      window.setInterval(late, 1);
      window.setTimeout(late, 1e9);
      window.requestAnimationFrame(late);
      window.requestIdleCallback(late);
      window.onmessage = window.onhashchange = late;
      window.postMessage(1);
      window.location.hash += 'a';
      new window.MessageChannel().port1.onmessage = late;
      new window.BroadcastChannel('a').onmessage = late;
      Object.assign(new window.FileReader(), { onload: late }).readAsText(new Blob(['a']));
    }
    start();
    window.close();
    start();
    console.log([window.closed, window.document.hidden].join());`);
  assert.equal(output, 'true,true');
});

for (const [way, copy] of Object.entries({
  values: 'window[name]',
  'bound functions': '/^[a-z]/.test(name) && window[name]?.bind?.(window) || window[name]',
})) {
  test(`the members work as globals, copied as ${way}`, () => {
    const output = run(`
      const window = fleetdom.createWindow();
      for (const name of Object.getOwnPropertyNames(window))
        Object.defineProperty(globalThis, name, { value: ${copy}, configurable: true, writable: true });
      clearTimeout(setTimeout(() => console.log('cleared')));
      const id = window.setTimeout(() => requestAnimationFrame(() => console.log([typeof id, window.Array === Array, [...new FormData()].length].join())));`);
    assert.equal(output, 'number,true,0');
  });
}

test('FormData is found after an accessor has replaced the global', () => {
  const output = run(`
    const window = fleetdom.createWindow();
    Object.defineProperty(globalThis, 'FormData', { get: () => window.FormData, configurable: true });
    console.log([[...new FormData(document = window.document.createElement('form'))].length, FormData === window.FormData].join());`);
  assert.equal(output, '0,true');
});

test("fake timers drive a window's, and frames go on once they are gone", async ({ mock }) => {
  const [window, log] = [open(), []];
  mock.timers.enable({ apis: ['setTimeout', 'setInterval'] });
  const id = window.setInterval(() => log.push('interval'), 1000);
  window.requestAnimationFrame(() => log.push('frame'));
  mock.timers.tick(1000);
  window.clearInterval(id);
  mock.timers.tick(1000);
  window.requestAnimationFrame(() => log.push('left over'));
  mock.timers.reset();
  await new Promise((resolve) => window.requestAnimationFrame(resolve));
  assert.deepEqual(log, ['frame', 'interval', 'left over']);
});

test("a callback's exception goes to the window, and a string is not run", async () => {
  const [window, errors] = [open(), []];
  window.onerror = (...values) => errors.push(values[4]) > 0;
  assert.equal(typeof window.setTimeout('throw 1'), 'number');
  const names = ['queueMicrotask', 'setTimeout', 'requestIdleCallback', 'requestAnimationFrame'];
  for (const name of names)
    window[name](() => {
      throw name;
    });
  await new Promise((resolve) => window.requestAnimationFrame(resolve));
  assert.deepEqual(errors, names);
});

test('a navigation to another document changes nothing', async () => {
  const window = open();
  window.document.body.innerHTML =
    '<a href=b></a><a href=#c target=_blank></a><a href=#d download></a>';
  for (const link of window.document.links) link.click();
  window.location = '/e#f';
  window.location.search = 'g';
  window.location.reload();
  window.history.back();
  await sleep(1);
  assert.deepEqual([window.location.href, window.history.length], ['https://example.com/a', 1]);
  assert.throws(() => createWindow().history.pushState(null, '', '/b'), /option url/);
});

test('tests can replace members', ({ mock }) => {
  const [window, other] = [open(), open()];
  for (const name of ['innerWidth', 'localStorage', 'scrollTo', 'fetch', 'DOMRect', 'FileReader']) {
    window[name] = 1;
    assert.deepEqual([window[name], other[name] === 1], [1, false]);
  }
  delete window.location;
  window.location = { href: 'mine' };
  assert.equal(window.location.href, 'mine');
  const assign = mock.method(other.location, 'assign');
  other.location.assign('/b');
  assert.equal(assign.mock.callCount(), 1);
  mock.getter(window.HTMLElement.prototype, 'offsetWidth', () => 9);
  assert.equal(window.document.body.offsetWidth, 9);
});

test("a form's data is a body for Node's Response", async () => {
  const window = createWindow(parseHTML('<form><input name=a value=é><input type=file name=b>'));
  const transfer = new window.DataTransfer();
  transfer.items.add(new File(['tea'], 'c.txt'));
  window.document.forms[0].elements.b.files = transfer.files;
  const data = await new Response(new window.FormData(window.document.forms[0])).formData();
  assert.ok(data instanceof window.FormData);
  assert.deepEqual(
    [data.get('a'), data.get('b').name, await data.get('b').text()],
    ['é', 'c.txt', 'tea'],
  );
});

test('submitting fires formdata, unless it is cancelled', () => {
  const window = createWindow(parseHTML('<form><button name=a value=1>'));
  const [[form], log] = [window.document.forms, []];
  window.onformdata = ({ formData }) => log.push([...formData].join());
  form.elements.a.click();
  form.onsubmit = () => false;
  form.elements.a.click();
  form.submit();
  assert.deepEqual(log, ['a,1', '']);
});

test("a reader decodes by the blob's charset, and can be aborted", async () => {
  const reader = new (open().FileReader)();
  reader.readAsText(new Blob(['first']));
  reader.abort();
  reader.readAsText(
    new Blob([Uint8Array.of(0x80)], { type: 'text/plain;charset=windows-1252' }),
    'unknown',
  );
  await once(reader, 'load');
  assert.equal(reader.result, '€');
});

test('events keep the plain objects that tests give them', () => {
  const { ClipboardEvent, TouchEvent } = open();
  const data = { clientX: 1 };
  assert.equal(new TouchEvent('touchstart', { touches: [data] }).touches.item(0), data);
  assert.equal(new ClipboardEvent('paste', { clipboardData: data }).clipboardData, data);
});

test('any text is read or refused by the parsers of cookies, matrices and SVG', () => {
  const window = open();
  window.document.body.innerHTML = '<svg><path/><polygon/><text/></svg>';
  const svg = window.document.body.firstChild;
  const [path, polygon, text] = svg.children;
  const pieces =
    'M|m|a|C|s|T|z|h|0|1|-2.5|1e30|1e99|.|e|,| | |(|)|px|%|deg|scale(|rotate(|/*|;|=|expires=|jan|1:2:3|\0'.split(
      '|',
    );
  const random = seeded(17);
  for (let round = 0; round < 2000; round++) {
    const input = Array.from({ length: 1 + random(14) }, () => pieces[random(pieces.length)]).join(
      '',
    );
    window.document.cookie = input;
    for (const element of [svg, path, polygon, text])
      for (const name of ['d', 'points', 'transform', 'viewBox', 'x'])
        element.setAttribute(name, input);
    assert.ok(path.getTotalLength() >= 0 && polygon.getTotalLength() >= 0, input);
    assert.ok(Number.isFinite(svg.viewBox.baseVal.width + svg.x.baseVal.value), input);
    // What a list writes back is read as the same list.
    for (const list of [polygon.points, path.transform.baseVal, text.x.baseVal]) {
      const { length } = list;
      if (length > 0) list.replaceItem(list[0], 0);
      assert.equal(list.length, length, input);
    }
    assert.equal(polygon.cloneNode().points.length, polygon.points.length, input);
    assert.equal(path.cloneNode().transform.baseVal.length, path.transform.baseVal.length, input);
    try {
      assert.equal(new window.DOMMatrix(input).toFloat64Array().length, 16);
    } catch (error) {
      assert.equal(error.name, 'SyntaxError', input);
    }
  }
  assert.ok(window.document.cookie.split(';').length <= 180);
});

test("a round shape's outline has the length that geometry gives", () => {
  const markup = '<svg><circle cx=3 r=4 /><ellipse rx=4 ry=2 /><rect width=20 height=12 rx=2 />';
  const shapes = [...parseHTML(markup).querySelector('svg').children];
  const expected = [8 * Math.PI, 19.376896, 48 + 4 * Math.PI];
  assert.deepEqual(
    shapes.map((shape) => shape.getTotalLength().toFixed(4)),
    expected.map((length) => length.toFixed(4)),
  );
  const { x, y } = shapes[0].getPointAtLength(2 * Math.PI);
  assert.deepEqual([x.toFixed(4), y.toFixed(4)], ['3.0000', '4.0000']);
});

test('a change of selection is announced once, in a task', async () => {
  const { document } = createWindow(parseHTML('<input value=tea>text'));
  const log = [];
  document.onselectionchange = document.onselect = ({ type }) => log.push(type);
  for (const end of [1, 1]) document.querySelector('input').setSelectionRange(0, end);
  for (const offset of [1, 2]) document.getSelection().collapse(document.body.lastChild, offset);
  assert.deepEqual(log, []);
  await sleep(1);
  assert.deepEqual(log, ['select', 'selectionchange']);
});

test('an SVG href falls back to xlink:href, and an SVG style has a sheet', () => {
  const [use, style] = parseHTML('<svg><use xlink:href=#a /><style>.a { fill: red }').querySelector(
    'svg',
  ).children;
  use.href.baseVal += 'b';
  assert.equal(use.outerHTML, '<use xlink:href="#ab"></use>');
  assert.equal(style.sheet.cssRules[0].style.fill, 'red');
});

test("a listener can capture its event's pointer", () => {
  const [window] = [parseHTML('')].map(createWindow);
  const { body } = window.document;
  const log = [];
  body.onpointerdown = ({ pointerId }) => log.push(body.setPointerCapture(pointerId));
  body.dispatchEvent(new window.PointerEvent('pointerdown', { pointerId: 5 }));
  assert.deepEqual(log, [undefined]);
  assert.throws(() => body.setPointerCapture(5), { name: 'NotFoundError' });
});

test('what a window cannot do gives one warning', () => {
  const output = run(`
    process.emitWarning = (message, { code }) => console.log(code, message);
    const window = fleetdom.createWindow(fleetdom.parseHTML('<form method=dialog></form><form>'), { url: 'https://example.com/' });
    const [dialogForm, form] = window.document.forms;
    for (const url of ['#a', 'mailto:a@example.com', 'javascript:void 0']) window.location = url;
    dialogForm.submit();
    form.onsubmit = () => false;
    form.requestSubmit();
    window.location = '/b';
    window.location.reload();
    window.setTimeout('tick()');`);
  assert.match(
    output,
    /^FLEETDOM_NAVIGATION .* https:\/\/example\.com\/b\..*\nFLEETDOM_SCRIPT .*$/,
  );
  for (const [call, cause] of [
    ['document.forms[0].submit()', /a form/],
    ['history.go()', /a reload/],
  ]) {
    const script = `process.emitWarning = (message) => console.log(message);
      fleetdom.createWindow(fleetdom.parseHTML('<form>')).${call};`;
    assert.match(run(script), cause);
  }
});
