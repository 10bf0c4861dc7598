import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as dom from 'fleetdom';
import { assertSound, page, scheduleCollection, SVG, throwsDOM } from '../support/index.mjs';

const { CDATASection, Comment, Document, DocumentFragment, MutationObserver } = dom;
const { ProcessingInstruction, ShadowRoot, Text, XMLDocument, serialize } = dom;

const microtasks = () => new Promise(setImmediate);

test('constructors make nodes of one default document, and can be subclassed', () => {
  class Note extends Comment {
    author = 'me';
  }
  const note = new Note(null);
  assert.deepEqual([note.data, note.author], ['null', 'me']);
  for (const node of [new Text(), new DocumentFragment(), new ProcessingInstruction('a')])
    assert.equal(node.ownerDocument, note.ownerDocument);
  const { body } = page();
  body.append(note);
  assert.equal(body.firstChild, note);
  assert.equal(note.cloneNode().constructor, Comment);
  for (const Illegal of [CDATASection, ShadowRoot, XMLDocument, dom.MutationRecord])
    assert.throws(() => new Illegal(), TypeError);
});

test('DOMImplementation makes documents, whose clones keep their interface', () => {
  const { implementation } = page();
  const svg = implementation.createDocument(
    SVG,
    'svg',
    implementation.createDocumentType('s', 'p', ''),
  );
  assert.deepEqual([svg.contentType, svg.doctype.publicId], ['image/svg+xml', 'p']);
  assert.equal(svg.cloneNode(true).constructor, XMLDocument);
  assert.equal(new Document().cloneNode().constructor, Document);
  assert.ok(svg.createCDATASection('<') instanceof CDATASection);
  throwsDOM('InvalidCharacterError', () => svg.createCDATASection(']]>'));
  throwsDOM('NotSupportedError', () => page().createCDATASection(''));
  assert.equal(
    serialize(implementation.createHTMLDocument('<')),
    '<!DOCTYPE html><html><head><title>&lt;</title></head><body></body></html>',
  );
});

test("a processing instruction's attributes and data follow each other", () => {
  const instruction = new ProcessingInstruction('a', "b='&lt;' c=''");
  assert.equal(instruction.getAttribute('b'), '<');
  instruction.toggleAttribute('c');
  instruction.setAttribute('1', '"');
  assert.equal(instruction.data, 'b="&lt;" 1="&quot;"');
  assert.deepEqual(instruction.getAttributeNames(), ['b', '1']);
  instruction.appendData('');
  assert.equal(instruction.hasAttributes(), false);
});

test('the is value is no attribute, but is cloned, adopted and serialized', () => {
  const element = page().createElement('P', { is: 'a-"' });
  const { body } = page();
  body.append(element.cloneNode());
  assert.equal(body.innerHTML, '<p is="a-&quot;"></p>');
  assert.equal(body.querySelector('p:not([is])').constructor, dom.HTMLParagraphElement);
  assert.ok(element.isEqualNode(page().createElement('p')));
  element.setAttribute('is', 'b');
  assert.equal(element.outerHTML, '<p is="b"></p>');
  assert.equal(
    page().createElement('template', { is: '' }).outerHTML,
    '<template is=""></template>',
  );
});

test('moveBefore stays within a tree', () => {
  const document = page('<a></a><b></b>');
  const { body } = document;
  body.moveBefore(body.lastChild, body.firstChild);
  assert.equal(body.innerHTML, '<b></b><a></a>');
  throwsDOM('HierarchyRequestError', () => body.moveBefore(document.createElement('i'), null));
  throwsDOM('HierarchyRequestError', () =>
    document.moveBefore(document.doctype, document.lastChild),
  );
  throwsDOM('NotFoundError', () => body.moveBefore(body.firstChild, body));
});

test('an observer follows a removed node, even to another document, until delivery', async () => {
  const { body } = page('<p><b></b></p>');
  const seen = [];
  new MutationObserver((records) =>
    seen.push(records.map((record) => record.attributeName)),
  ).observe(body, { attributes: true, subtree: true });
  const bold = body.querySelector('b');
  page().body.append(body.firstChild);
  scheduleCollection(bold);
  bold.id = 'early';
  assert.deepEqual(seen, []);
  await microtasks();
  bold.title = 'late';
  await microtasks();
  assert.deepEqual(seen, [['id']]);
});

test('a callback that throws is reported, and the others still run', async (t) => {
  const error = new Error('thrown on purpose');
  const report = t.mock.fn();
  t.mock.method(console, 'error', (value) => value === error && report());
  const { body } = page();
  const [failing, working, disconnected] = [() => assert.fail(error), t.mock.fn(), t.mock.fn()];
  const observers = [failing, working, disconnected].map((each) => new MutationObserver(each));
  for (const observer of observers) observer.observe(body, { childList: true });
  body.append('a');
  observers[2].disconnect();
  body.append('b');
  await microtasks();
  assert.deepEqual(
    [report, working, disconnected].map(({ mock }) => mock.callCount()),
    [1, 1, 0],
  );
  assert.equal(working.mock.calls[0].this, observers[1]);
});

test('a shadow root survives adoption and collection, and is cloned only if clonable', () => {
  const document = page('<div>a</div><p>b</p>');
  const [plain, clonable] = Array.from(document.body.children, (host, index) => {
    const root = host.attachShadow({ mode: 'open', clonable: index === 1, serializable: true });
    root.innerHTML = '<i></i>';
    return root;
  });
  const shadow =
    '<template shadowrootmode="open" shadowrootserializable="" shadowrootclonable=""><i></i></template>';
  const options = { serializableShadowRoots: true };
  assert.equal(document.cloneNode(true).body.getHTML(options), `<div>a</div><p>${shadow}b</p>`);
  assert.equal(clonable.host.cloneNode(false).getHTML(options), shadow);
  assert.equal(document.body.getHTML({ shadowRoots: [clonable] }), `<div>a</div><p>${shadow}b</p>`);

  const other = page();
  other.body.append(plain.host);
  scheduleCollection(other);
  other.body.append('');
  assert.equal(other.body.firstChild.shadowRoot, plain);
  assert.equal(plain.firstChild.getRootNode({ composed: true }), other);
  assert.ok(plain instanceof ShadowRoot && plain.firstChild.isConnected);
  throwsDOM('NotSupportedError', () => plain.cloneNode());
  throwsDOM('NotSupportedError', () => plain.host.attachShadow({ mode: 'open' }));
  throwsDOM('NotSupportedError', () => plain.firstChild.attachShadow({ mode: 'open' }));
  throwsDOM('HierarchyRequestError', () => document.adoptNode(plain));
  throwsDOM('HierarchyRequestError', () => plain.append(other.body));
  assertSound(document, other);
});

test('slotchange fires once for each slot whose nodes changed', async () => {
  const host = page('<div><b></b></div>').body.firstChild;
  const root = host.attachShadow({ mode: 'closed' });
  const changed = [];
  root.onslotchange = ({ target }) => changed.push(target.id);
  const changesAfter = async (edit) => (edit(), await microtasks(), changed.splice(0).join());
  const markup = '<slot id=a></slot><slot id=b></slot><slot id=c name=c></slot>';
  assert.equal(await changesAfter(() => (root.innerHTML = markup)), 'a');
  assert.equal(await changesAfter(() => host.append('x', 'y')), 'a');
  assert.equal(await changesAfter(() => root.lastChild.append('fallback')), 'c');
  assert.equal(await changesAfter(() => (host.firstChild.slot = 'c')), 'a,c');
  assert.equal(await changesAfter(() => (root.firstChild.name = 'c')), 'a,b,c');
  assert.equal(await changesAfter(() => root.firstChild.remove()), 'c');
  assert.equal(await changesAfter(() => host.append(new Comment())), '');
  assert.deepEqual([host.shadowRoot, host.firstChild.assignedSlot], [null, null]);
});

test('manual slots hold the given children of the host, in the given order', async () => {
  const host = page('<div><a></a><b></b></div>').body.firstChild;
  const root = host.attachShadow({ mode: 'open', slotAssignment: 'manual' });
  root.innerHTML = '<slot id=x></slot><slot id=y>fallback</slot>';
  const [[a, b], [x, y]] = [host.children, root.children];
  const shown = (slot) =>
    slot
      .assignedNodes({ flatten: true })
      .map((node) => node.nodeName)
      .join();
  x.assign(b, a, b, root.host);
  assert.deepEqual([shown(x), shown(y)], ['B,A', '#text']);
  await microtasks();
  const changed = [];
  root.onslotchange = ({ target }) => changed.push(target.id);
  y.assign(a);
  await microtasks();
  assert.deepEqual([shown(x), shown(y), changed.join()], ['B', 'A', 'x,y']);
  a.remove();
  assert.equal(a.assignedSlot, null);
  host.append(a);
  assert.equal(a.assignedSlot, y);
  assert.throws(() => x.assign(new Comment()), TypeError);
});

test('each write of data is recorded with the data before it', () => {
  const text = new Text('a');
  const observer = new MutationObserver(() => {});
  observer.observe(text, { characterDataOldValue: true });
  text.appendData('b');
  text.appendData('c');
  text.splitText(1);
  text.appendData('d');
  assert.deepEqual(
    observer.takeRecords().map(({ oldValue }) => oldValue),
    ['a', 'ab', 'abc', 'a'],
  );
});
