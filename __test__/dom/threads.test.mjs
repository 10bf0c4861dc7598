import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import v8 from 'node:v8';
import { Worker } from 'node:worker_threads';
import * as dom from 'fleetdom';
import { receiveDocument, transferDocument } from 'fleetdom/worker';
import { loadPages } from '../support/pages.mjs';
import { assertSound, page, scheduleCollection, seeded, storeOf } from '../support/index.mjs';

const { parseHTML, parseXML, serialize } = dom;
const WORKER_ENTRY = JSON.stringify(createRequire(import.meta.url).resolve('fleetdom/worker'));
const GONE = { code: 'ERR_DOCUMENT_TRANSFERRED', message: /transferDocument/ };
const refused = (message) => ({ code: 'ERR_INVALID_DOCUMENT_MESSAGE', message });

function move(document) {
  const { message, transfer } = transferDocument(document);
  const received = receiveDocument(structuredClone(message, { transfer }));
  assertSound(received);
  return received;
}

test('real pages go to a worker, are edited there, and come back', async () => {
  const worker = new Worker(
    `const { receiveDocument, transferDocument } = require(${WORKER_ENTRY});
    const { parentPort } = require('node:worker_threads');
    parentPort.on('message', (sent) => {
      const document = receiveDocument(sent);
      for (const script of document.querySelectorAll('script')) script.remove();
      const { message, transfer } = transferDocument(document);
      parentPort.postMessage(message, transfer);
    });`,
    { eval: true },
  );
  try {
    for (const { name, html } of loadPages(100)) {
      const expected = parseHTML(html);
      for (const script of expected.querySelectorAll('script')) script.remove();
      const { message, transfer } = transferDocument(parseHTML(html));
      worker.postMessage(message, transfer);
      const [reply] = await once(worker, 'message');
      assert.ok(receiveDocument(reply).isEqualNode(expected), name);
    }
  } finally {
    await worker.terminate();
  }
});

test('the store itself is sent, not a copy', () => {
  const document = page('<p>a<p>b');
  document.querySelector('p').remove();
  const { buffer } = storeOf(document);
  assert.ok(transferDocument(document).transfer.includes(buffer));
});

test('another process finds names that it hashes differently', () => {
  const names = Array.from({ length: 100 }, (_, n) => `x-${n}`);
  const { message } = transferDocument(page(names.map((name) => `<${name}>`).join('')));
  const program = `const { receiveDocument } = require(${WORKER_ENTRY});
    const document = receiveDocument(v8.deserialize(fs.readFileSync(0)));
    document.querySelectorAll('${names}').length`;
  const input = v8.serialize(message);
  assert.equal(Number(execFileSync(process.execPath, ['-p', program], { input })), 100);
});

test('an HTML document keeps its URL, mode, settings, templates and shadow roots', () => {
  const options = { url: 'https://example.com/a/', scripting: true, limits: { maxDepth: 8 } };
  const sent = parseHTML('<a href=b class=X>\ud83c</a><template><i></i></template><p>', options);
  sent.querySelector('p').attachShadow({ mode: 'open' }).innerHTML = '<slot></slot>';
  sent.querySelector('p').append('light');
  const document = move(sent);
  assert.equal(document.querySelector('.x').href, 'https://example.com/a/b');
  assert.equal(document.querySelector('a').text, '\ud83c');
  assert.equal(document.compatMode, 'BackCompat');
  const { content } = document.querySelector('template');
  assert.equal(content.firstChild.localName, 'i');
  assert.notEqual(content.ownerDocument, document);
  const slot = document.querySelector('p').shadowRoot.firstChild;
  assert.equal(slot.assignedNodes()[0].data, 'light');
  document.body.innerHTML = '<noscript><b></b></noscript>';
  assert.equal(document.querySelector('b'), null);
  assert.throws(() => (document.body.innerHTML = '<b>'.repeat(20)), dom.LimitError);
});

test('an XML document keeps its class, type, encoding and declaration', () => {
  const xml = '<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE a [<!ENTITY e "é">]>';
  const bytes = Buffer.from(`${xml}<a xmlns:n="urn:n" n:b="&e;"><![CDATA[<]]></a>`, 'latin1');
  const sent = parseXML(bytes, { contentType: 'application/atom+xml' });
  const describe = (document) => [
    document.constructor,
    document.contentType,
    document.characterSet,
    document.documentElement.getAttributeNS('urn:n', 'b'),
    serialize(document),
  ];
  const before = describe(sent);
  assert.deepEqual(describe(move(sent)), before);
});

test('source locations arrive, and stay with detached nodes too', () => {
  for (const parse of [parseHTML, parseXML]) {
    const sent = parse('<p a="1" b="2">\n<i>x</i><b/></p>', { locations: true });
    const [p, detached] = [sent.querySelector('p'), sent.querySelector('b')];
    detached.remove();
    p.removeAttribute('b');
    p.setAttribute('b', 'new');
    const locationsIn = (root) =>
      [root, ...root.attributes, ...root.childNodes].map(dom.sourceLocation);
    const before = locationsIn(p);
    assert.deepEqual(before.map(Boolean), [true, true, false, true, true]);
    assert.deepEqual(locationsIn(move(sent).querySelector('p')), before);
    assert.equal(dom.sourceLocation(detached).startLine, 2);
    assert.throws(() => dom.sourceLocation(p), GONE);
  }
});

test('form state arrives, and goes on following edits', () => {
  const sent = page(`<form><input name=t value=a><textarea name=x>a</textarea>
    <input type=radio name=r value=1 checked><input type=radio name=r value=2>
    <select name=s><option>a<option>b</select><select name=none><option>a</select></form>`);
  const before = sent.forms[0].elements;
  before.t.value = 'typed';
  before.t.setSelectionRange(1, 3);
  before.x.value = 'long';
  before.x.setCustomValidity('No.');
  before.r.value = '2';
  before.s.value = 'b';
  before.none.selectedIndex = -1;
  const document = move(sent);
  const { t, x, r, s, none } = document.forms[0].elements;
  document.forms[0].insertAdjacentHTML('beforeend', '<p>');
  assert.deepEqual(
    [t.value, t.selectionEnd, x.value, x.validationMessage, r.value, s.value, none.selectedIndex],
    ['typed', 3, 'long', 'No.', '2', 'b', -1],
  );
  assert.equal(document.querySelector('textarea:invalid'), x);
  r[0].checked = true;
  assert.equal(r[1].checked, false);
  s.options[1].remove();
  assert.equal(s.value, 'a');
  document.forms[0].reset();
  assert.equal(t.value, 'a');
});

test('styles, manual slots and other state outside the attributes arrive', () => {
  const sent = page('<p><b></b><i></i></p><dialog></dialog>');
  const [host, dialog] = sent.body.children;
  host.style.margin = 'var(--m)';
  host.style.marginTop = '1px';
  const longhands = [...host.style];
  host.nonce = 'secret';
  host.ariaLabelledByElements = [dialog, sent.createElement('p')];
  dialog.returnValue = 'ok';
  const root = host.attachShadow({ mode: 'open', slotAssignment: 'manual' });
  root.appendChild(sent.createElement('slot')).assign(host.lastChild);
  const [p, arrived] = move(sent).body.children;
  assert.deepEqual([[...p.style], p.style.marginTop], [longhands, '1px']);
  assert.deepEqual([p.nonce, arrived.returnValue], ['secret', 'ok']);
  assert.deepEqual(p.ariaLabelledByElements, [arrived]);
  assert.equal(p.lastChild.assignedSlot, p.shadowRoot.firstChild);
  assert.equal(p.firstChild.assignedSlot, null);
});

/** The getters of an object that still answer with something other than a DOM object. */
function answeringGetters(object) {
  const names = [];
  for (const name in Object.getPrototypeOf(object)) {
    try {
      const value = object[name];
      if (Object(value) !== value && !/^[A-Z]|^on/.test(name)) names.push(name);
    } catch (error) {
      assert.equal(error.code, GONE.code, `${name}: ${error.stack}`);
    }
  }
  return names;
}

test("the sender's nodes, attributes, lists and ranges throw", () => {
  const document = page(`<form><input value=a><textarea></textarea><select><option></select></form>
    <a href=x class=y style="color: red">text</a><template><i></i></template><table><tr><td>`);
  const link = document.querySelector('a');
  document.querySelector('textarea').value = 'typed';
  document.querySelector('input').indeterminate = true;
  const range = document.createRange();
  range.setStart(link.firstChild, 1);
  const objects = [
    document,
    document.doctype,
    link.firstChild,
    ...document.querySelectorAll('*'),
    document.querySelector('template').content.firstChild,
    link.attributes[0],
    range,
    link.attributes,
    link.classList,
    link.childNodes,
    link.style,
    document.links,
    document.forms[0].elements,
    document.querySelector('input').validity,
  ];
  // Fills every cache.
  objects.forEach(answeringGetters);
  const { dataset } = link;
  const walker = document.createTreeWalker(document);
  const found = document.evaluate('//a', document);
  transferDocument(document);
  const constants = `currentScript defaultView lastModified location parentRule readyState referrer
    specified type`.split(/\s+/);
  assert.deepEqual([...new Set(objects.flatMap(answeringGetters))].sort(), constants);
  for (const use of [
    () => document.querySelector('a'),
    () => document.getElementById('a'),
    () => document.createElement('a'),
    () => link.setAttribute('a', 'b'),
    () => link.getBoundingClientRect(),
    () => link.getClientRects(),
    () => document.elementFromPoint(0, 0),
    () => page().body.append(link),
    () => page().importNode(link),
    () => serialize(document),
    () => dataset.a,
    () => walker.nextNode(),
    () => found.iterateNext().localName,
    () => range.toString(),
    () => transferDocument(document),
  ])
    assert.throws(use, GONE, String(use));
});

test('work that was put off does not fail after a transfer', async () => {
  const document = page('<p><b></b></p>');
  const host = document.body.firstChild;
  host.attachShadow({ mode: 'open' }).innerHTML = '<slot></slot>';
  const observer = new dom.MutationObserver((records) => seen.push(...records));
  const seen = [];
  observer.observe(document, { childList: true, subtree: true });
  host.firstChild.remove();
  const iterator = document.createNodeIterator(document);
  while (iterator.nextNode() !== host);
  transferDocument(document);
  await setImmediate();
  observer.disconnect();
  assert.equal(seen.length, 1);
});

test('a radio group works on after its checked button left in another document', () => {
  const [checked, other] = page('<input type=radio name=a>'.repeat(2)).querySelectorAll('input');
  const leaving = page('');
  checked.checked = true;
  leaving.body.append(checked);
  transferDocument(leaving);
  other.checked = true;
  assert.ok(other.matches(':checked'));
});

test('manual slots work on after a slot or its node left in another document', () => {
  const host = page('<p><b></b><i></i></p>').body.firstChild;
  const root = host.attachShadow({ mode: 'open', slotAssignment: 'manual' });
  root.innerHTML = '<slot></slot><slot></slot>';
  const [[bold, italic], [first, second]] = [host.children, root.children];
  first.assign(bold);
  second.assign(italic);
  const leaving = page('');
  leaving.body.append(bold, second);
  transferDocument(leaving);
  assert.deepEqual([first.assignedNodes().length, italic.assignedSlot], [0, null]);
  first.assign(italic);
  assert.equal(italic.assignedSlot, first);
});

for (const isCollected of [false, true]) {
  test(`detached nodes stay with the sender${isCollected ? ', after a collection too' : ''}`, () => {
    const document = parseHTML('<a href=b>kept</a><p>sent', { url: 'https://example.com/' });
    const link = document.querySelector('a');
    const text = link.firstChild;
    link.remove();
    if (isCollected) scheduleCollection(document);
    const created = document.createElement('input');
    created.value = 'typed';
    assert.equal(move(document).body.innerHTML, '<p>sent</p>');
    link.append(created);
    assert.deepEqual([link.href, created.value], ['https://example.com/b', 'typed']);
    assert.equal(link.firstChild, text);
    assert.equal(link.ownerDocument.firstChild, null);
    assertSound(link);
  });
}

test('constructors work after their document was sent', () => {
  move(new dom.Text().ownerDocument);
  assert.equal(new dom.Text('a').data, 'a');
});

test('only a document can be sent, and only a message received', () => {
  for (const value of [undefined, {}, page().body]) {
    assert.throws(() => transferDocument(value), TypeError);
    assert.throws(() => receiveDocument(value), TypeError);
  }
});

test('a message is refused if it is foreign, used or flattened', () => {
  const { message, transfer } = transferDocument(page('a'));
  const foreign = { ...message, fleetdom: '0.1.0+0' };
  assert.throws(() => receiveDocument(foreign), refused(/another build/));
  assert.throws(() => receiveDocument(JSON.parse(JSON.stringify(message))), refused(/JSON/));
  const posted = structuredClone(message, { transfer });
  assert.throws(() => receiveDocument(message), refused(/posted elsewhere/));
  const document = receiveDocument(posted);
  assert.throws(() => receiveDocument(posted), refused(/already received/));
  assert.equal(document.body.textContent, 'a');
});

test('a message with any bit changed, or cut short, is refused', () => {
  const { message } = transferDocument(page('<x-y a=b>text</x-y><template>t</template>'));
  const random = seeded(5);
  for (let round = 0; round < 2000; round++) {
    const copy = structuredClone(message);
    const which = random(copy.buffers.length);
    const bytes = new Uint8Array(copy.buffers[which]);
    if (round % 4 > 0) bytes[random(bytes.length)] ^= 1 << random(8);
    else copy.buffers[which] = bytes.slice(0, 1 + random(bytes.length - 1)).buffer;
    assert.throws(() => receiveDocument(copy), refused(/damaged/));
  }
  assert.equal(receiveDocument(message).body.textContent, 'text');
});
