import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { inspect } from 'node:util';
import createPurifier from 'dompurify';
import { createWindow, Element, parseHTML } from 'fleetdom';
import { page } from '../support/index.mjs';

test("a window has the interfaces, and its document's URL and constructors", () => {
  const document = parseHTML('', { url: 'https://example.com:8/a?b#c' });
  assert.deepEqual([document.defaultView, document.location], [null, null]);
  const window = createWindow(document);
  assert.equal(document.defaultView, window);
  assert.equal(createWindow(document), window.self);
  assert.equal(window.Element, Element);
  assert.equal('parseHTML' in window || 'LimitError' in window, false);
  assert.deepEqual([window.location.host, `${document.location}`], ['example.com:8', document.URL]);
  assert.equal(new window.Text().ownerDocument, document);
  assert.equal(new window.Range().startContainer, document);
  assert.throws(() => createWindow(document.body), TypeError);
});

test('DOMPurify runs on a window', () => {
  const purifier = createPurifier(createWindow());
  assert.equal(purifier.isSupported, true);
  const dirty = '<p onclick=x>a<script>b</script><a href="javascript:c">d</a><x-y>e</x-y>';
  assert.equal(purifier.sanitize(dirty), '<p>a<a>d</a>e</p>');
});

for (const [type, load] of [
  ['commonjs', 'require'],
  ['module', 'await import'],
]) {
  test(`fleetdom/global fills in what is absent, through ${load}`, () => {
    const script = `
      const NodeEvent = Event;
      globalThis.Comment = 'mine';
      ${load}('fleetdom/global');
      const { body } = new DOMParser().parseFromString('', 'text/html');
      console.log(
        Node === (${load}('fleetdom')).Node, Event === NodeEvent, Comment, typeof parseHTML,
        body instanceof EventTarget, new MouseEvent('x') instanceof Event, body.dispatchEvent(new Event('x')),
      );`;
    const output = execFileSync(process.execPath, [`--input-type=${type}`, '-e', script], {
      cwd: new URL('../..', import.meta.url),
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    assert.equal(output, 'true true mine undefined true true true\n');
  });
}

test('nodes and lists print briefly', () => {
  const { body } = page('<a class="x y" href=/>link</a>text<!--note-->');
  assert.equal(inspect(body), '<body>…</body>');
  assert.equal(
    inspect(body.childNodes, { breakLength: 200 }),
    'NodeList(3) [ <a class="x y" href="/">link</a>, #text "text", <!--note--> ]',
  );
  assert.equal(inspect(body.firstChild.classList), 'DOMTokenList(2) [ "x", "y" ]');
  assert.match(inspect(page('<br>'.repeat(500)).body.children), /\.\.\. 400 more items/);
  assert.equal(inspect(Object.create(Element.prototype)), 'Element {}');
});

test("a page's control characters are printed as escapes", () => {
  const raw = '\x1b[2J\x9b\u202e';
  const { body } = page(`<a${raw} ${raw}="${raw}" class="${raw}" data-${raw}="${raw}">${raw}`);
  const { attributes, childNodes, classList, dataset } = body.firstChild;
  const printed = inspect([body.firstChild, attributes, childNodes, classList, dataset]);
  assert.match(printed, /#text "\\u001b\[2J\\u009b\\u202e"/);
  assert.doesNotMatch(printed, /[^\n -~]/);
});

test("a window's DOMParser gives documents the window's URL", () => {
  const window = createWindow(parseHTML('', { url: 'https://a.example/' }));
  const urlWith = (options) =>
    new window.DOMParser(options).parseFromString('<a/>', 'text/xml').URL;
  assert.equal(urlWith(), 'https://a.example/');
  assert.equal(urlWith({ url: 'https://b.example/' }), 'https://b.example/');
});
