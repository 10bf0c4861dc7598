import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Document, LimitError, MutationObserver, parseHTML, parseXML, Sanitizer } from 'fleetdom';
import { assertSound, page, scheduleCollection, SVG, texts, XHTML } from '../support/index.mjs';

function filled(html, sanitizer, method = 'setHTML') {
  const element = page().createElement('div');
  element[method](html, { sanitizer });
  assertSound(element);
  return element;
}

const safe = (html, sanitizer) => filled(html, sanitizer).innerHTML;
const unsafe = (html, sanitizer) => filled(html, sanitizer, 'setHTMLUnsafe').innerHTML;

test('with no sanitizer, the safe methods use the default and the unsafe ones keep all', () => {
  const html = '<p id="a" title="b" onclick="f()">c<!--d--><img><script>f()</script></p>';
  assert.equal(safe(html), '<p title="b">c</p>');
  assert.equal(Document.parseHTML(html).body.innerHTML, '<p title="b">c</p>');
  assert.equal(unsafe(html), html);
  assert.equal(Document.parseHTMLUnsafe(html).body.innerHTML, html);
});

test('comments and instructions beside the root element are filtered too', () => {
  const html = '<!--a--><?b c?><?d e?><p></html><!--f-->';
  const names = (sanitizer) =>
    Array.from(Document.parseHTML(html, { sanitizer }).childNodes, ({ nodeName }) => nodeName);
  assert.deepEqual(names(), ['HTML']);
  assert.deepEqual(names({ processingInstructions: ['d'] }), ['d', 'HTML']);
  assert.deepEqual(names({ comments: true }), ['#comment', 'HTML', '#comment']);
});

test('a parsed document is an HTML document with a mode and no URL', () => {
  const facts = (document) => [document.contentType, document.URL, document.compatMode];
  assert.deepEqual(facts(Document.parseHTML('<p>')), ['text/html', 'about:blank', 'BackCompat']);
  assert.equal(Document.parseHTMLUnsafe('<!doctype html>').compatMode, 'CSS1Compat');
  const empty = Document.parseHTML('<p>', { sanitizer: { elements: ['p'] } });
  assert.equal(empty.documentElement, null);
});

test('no configuration lets a script through a safe method', () => {
  const config = {
    elements: ['a', 'script', 'template', 'iframe'],
    replaceWithChildrenElements: ['object'],
    attributes: ['href', 'onclick'],
    javascriptURLs: true,
  };
  const inner = '<a href="javascript:f()" onclick="f()"></a><script></script><object>b</object>';
  const sanitizer = new Sanitizer(config);
  for (const option of [config, sanitizer]) {
    const html = `${inner}<template>${inner}</template><iframe></iframe>`;
    assert.equal(safe(html, option), '<a></a><template><a></a></template>');
  }
  assert.deepEqual(sanitizer.get(), new Sanitizer(config).get());
});

test('handlers go from a repeated body tag, and those of other browsers too', () => {
  const html = '<body a=1><body onload=f() onpagereveal=f() ongesturestart=f() b=2 once=3>';
  const { body } = Document.parseHTML(html, { sanitizer: {} });
  assert.deepEqual(body.getAttributeNames(), ['a', 'b', 'once']);
});

test('javascriptURLs decides for the unsafe methods', () => {
  const [link, bare] = ['<a href="javascript:f()"></a>', '<a></a>'];
  const sanitizer = new Sanitizer({});
  assert.equal(unsafe(link, sanitizer), link);
  assert.deepEqual(
    [false, false].map((allow) => sanitizer.setJavascriptURLs(allow)),
    [true, false],
  );
  assert.equal(unsafe(link, sanitizer), bare);
  assert.equal(unsafe(link, 'default'), bare);
  assert.equal(unsafe('<a href="\x01 java\nscript://["></a>', sanitizer), bare);
  const relative = '<a href="java script:f()"></a><a href="./javascript:"></a>';
  assert.equal(unsafe(relative, sanitizer), relative);
});

test('an animation loses any attributeName that a browser may take for href', () => {
  const isKept = (name) => safe(`<svg><set attributeName="${name}">`, {}).includes('attributeName');
  const links = ['href', 'xlink:href', 'a:href', 'xlink:href:a', 'xlink:href:', 'a:href:b:c'];
  assert.deepEqual(links.filter(isKept), []);
  const others = ['x', 'hreflang', 'xlink:hreflang', 'href:a', ' href '];
  assert.deepEqual(others.filter(isKept), others);
});

test('without javascriptURLs, an unsafe method takes them from an iframe and a base too', () => {
  const html = '<iframe src="javascript:f()"></iframe><base href="javascript:f()">';
  assert.equal(unsafe(html, { javascriptURLs: false }), '<iframe></iframe><base>');
});

test("the default keeps MathML's links, but not their javascript: URLs", () => {
  const link = '<math><a href="/a" hreflang="en" type="text/html">b</a></math>';
  assert.equal(safe(link), link);
  assert.equal(safe('<math><a href="javascript:f()" target=a>b'), '<math><a>b</a></math>');
});

test('the setters tell whether they changed anything, and keep the configuration valid', () => {
  const sanitizer = new Sanitizer({
    elements: [{ name: 'p', attributes: ['data-a'] }],
    attributes: ['data-b'],
    dataAttributes: false,
  });
  assert.deepEqual([sanitizer.setComments(true), sanitizer.setComments(false)], [false, true]);
  assert.deepEqual([sanitizer.setDataAttributes(1), sanitizer.setDataAttributes(1)], [true, false]);
  const { attributes, elements } = sanitizer.get();
  assert.deepEqual([attributes, elements[0].attributes], [[], []]);
  const removing = new Sanitizer({});
  assert.equal(removing.setDataAttributes(false), false);
  assert.equal('dataAttributes' in removing.get(), false);
});

test('removeUnsafe tells whether anything was unsafe', () => {
  assert.equal(new Sanitizer().removeUnsafe(), false);
  const sanitizer = new Sanitizer({ elements: ['a'], attributes: ['href'] });
  assert.deepEqual([sanitizer.removeUnsafe(), sanitizer.removeUnsafe()], [true, false]);
  assert.equal(sanitizer.get().javascriptURLs, false);
});

test('a change to a sanitizer or a dictionary shows in the next call', () => {
  const [sanitizer, config] = [new Sanitizer(), { elements: ['b'] }];
  assert.deepEqual([safe('<img>', sanitizer), safe('<img>', config)], ['', '']);
  sanitizer.allowElement('img');
  config.elements.push('img');
  assert.deepEqual([safe('<img>', sanitizer), safe('<img>', config)], ['<img>', '<img>']);
  assert.equal(safe('<img>'), '');
  sanitizer.get().elements.length = 0;
  assert.equal(safe('<img>', sanitizer), '<img>');
});

test('any string is a name', () => {
  const elements = ['x-\ud800', { name: 'b\0', attributes: ['id'] }, '__proto__', 'P'];
  assert.equal(safe('<p></p><b></b><x-\ud800 a>', { elements }), '<x-\ud800 a=""></x-\ud800>');
});

test('an invalid configuration or argument is a TypeError that names the cause', () => {
  for (const [config, message] of [
    ['strict', /preset must be 'default'/],
    [{ elements: 'p' }, /elements must be an iterable/],
    [{ elements: [{}] }, /must be a string, or have a name/],
    [{ processingInstructions: [null] }, /or have a target/],
    [{ elements: [], removeElements: [] }, /both elements and removeElements/],
    [{ attributes: ['id', { name: 'id' }] }, /'id' is twice in attributes/],
    [{ elements: ['b'], replaceWithChildrenElements: ['b'] }, /'b' is in both elements and/],
    [{ replaceWithChildrenElements: [{ name: 'svg', namespace: SVG }] }, /cannot be replaced/],
    [{ dataAttributes: false }, /dataAttributes without attributes/],
    [{ attributes: ['data-a'], dataAttributes: true }, /'data-a' is listed although/],
  ]) {
    assert.throws(() => new Sanitizer(config), { name: 'TypeError', message });
    assert.throws(() => safe('', config), { name: 'TypeError', message });
  }
  assert.throws(() => Document.parseHTML(), /needs 1 argument/);
  assert.throws(() => page().body.setHTML('', 1), /options must be an object/);
  assert.throws(() => new Sanitizer().setComments(), /needs 1 argument/);
  assert.throws(() => Sanitizer.prototype.get.call({}), /Illegal invocation/);
});

test('text joins across what was taken out', () => {
  const config = { replaceWithChildrenElements: ['i'] };
  assert.deepEqual(texts(filled('a<script></script>b<!---->c<i>d</i>', config).childNodes), [
    'abcd',
  ]);
});

test('the children of a replaced element stand where it would have', () => {
  const replacing = (name) => ({ replaceWithChildrenElements: [name] });
  assert.equal(safe('<table><b>a<i>b', replacing('b')), 'a<i>b</i><table></table>');
  assert.equal(safe('<table>a<tbody></tbody>b', replacing('table')), 'a<tbody></tbody>b');
  assert.equal(safe('<b><p><q>a</b>b', replacing('q')), '<b></b><p><b>a</b>b</p>');
  assert.equal(safe('<b><div>a</b>b', replacing('div')), '<b>a</b><b></b>b');
});

test('a template is judged by the attributes that it keeps', () => {
  const html = '<p><?marker name="m"><template shadowrootmode=open for=m>a</template></p>';
  const config = { removeAttributes: ['shadowrootmode'], processingInstructions: ['marker'] };
  assert.equal(safe(html, config), '<p>a</p>');
});

test('replacing a template leaves nothing, and neither does the shadow root of a replaced host', () => {
  const html = '<span><template shadowrootmode=open>a</template>b</span>';
  assert.equal(safe(html, { replaceWithChildrenElements: ['template'] }), '<span>b</span>');
  assert.equal(safe(html, { replaceWithChildrenElements: ['span'] }), 'b');
});

test('what was removed cannot be reached through a patch, a form or a selectedcontent', () => {
  const patch = '<template for=a><b onclick=f()>c</b><script></script></template>';
  const config = { removeElements: ['q'], processingInstructions: ['marker'] };
  assert.equal(safe(`<p><?marker name="a"></p>${patch}`, config), '<p><b>c</b></p>');
  const unused = '<template for="a"><b>c</b></template>';
  assert.equal(safe(`<q><?marker name="a"></q>${patch}`, config), unused);

  const stray = '<table><form><tr><td><input name=a><q><input name=b></q></table>';
  const parse = (sanitizer) => Document.parseHTML(stray, { sanitizer });
  assert.deepEqual(
    Array.from(parse(config).forms[0].elements, ({ name }) => name),
    ['a'],
  );
  for (const list of ['removeElements', 'replaceWithChildrenElements'])
    assert.equal(parse({ [list]: ['form'] }).querySelector('input').form, null);

  const select = '<select><button><selectedcontent></button><option><b onclick=f()>a<q>b</select>';
  assert.equal(filled(select, config).querySelector('selectedcontent').innerHTML, '<b>a</b>');
});

test('setHTML leaves a script alone, and fills templates, shadow roots and XML elements', () => {
  const document = page('<script>a</script><svg><script>a</script></svg><template></template><p>');
  for (const script of document.querySelectorAll('script')) script.setHTML('b');
  assert.deepEqual(texts(document.querySelectorAll('script')), ['a', 'a']);
  const template = document.querySelector('template');
  template.setHTML('<td>b<script>');
  assert.equal(template.innerHTML, '<td>b</td>');
  assert.equal(template.content.firstChild.ownerDocument, template.content.ownerDocument);
  const root = document.querySelector('p').attachShadow({ mode: 'closed' });
  scheduleCollection(root);
  root.setHTML('<b id=a>c');
  assert.equal(root.getHTML(), '<b>c</b>');
  const { documentElement } = parseXML('<div xmlns="http://www.w3.org/1999/xhtml"/>');
  documentElement.setHTML('<BR onclick=f()>a');
  assert.equal(documentElement.getHTML(), '<br>a');
  assertSound(document, documentElement);
});

test('on a script, setHTML converts its options but does not validate the configuration', () => {
  const script = page('<script>a</script>').querySelector('script');
  script.setHTML('b', { sanitizer: { elements: [], removeElements: [] } });
  assert.equal(script.text, 'a');
  assert.throws(() => script.setHTML('b', { sanitizer: { elements: 1 } }), /must be an iterable/);
});

test('setHTML parses in the mode of its document', () => {
  const parsed = (doctype) => {
    const { body } = parseHTML(doctype);
    body.setHTML('<p><table>');
    return body.innerHTML;
  };
  assert.equal(parsed(''), '<p><table></table></p>');
  assert.equal(parsed('<!doctype html>'), '<p></p><table></table>');
});

test('an observer sees one replacement', () => {
  const { body } = page('<hr>');
  const observer = new MutationObserver(() => {});
  observer.observe(body, { childList: true, subtree: true, attributes: true });
  body.setHTML('<p onclick=f()><script></script></p>a');
  const counts = ({ removedNodes, addedNodes }) => [removedNodes.length, addedNodes.length];
  assert.deepEqual(observer.takeRecords().map(counts), [[1, 2]]);
});

test("a document's limits hold, for elements that are not kept too", () => {
  const { body } = parseHTML('<hr>', { limits: { maxDepth: 10, maxInputSize: 200 } });
  assert.throws(() => body.setHTML('<x-y>'.repeat(20)), LimitError);
  assert.throws(() => body.setHTMLUnsafe('a'.repeat(201)), LimitError);
  assert.equal(body.innerHTML, '<hr>');
});

test('deep and wide markup is replaced with its children', () => {
  const html = `${'<span>'.repeat(10_000)}${'a<span>b</span>'.repeat(100_000)}`;
  const element = filled(html, { replaceWithChildrenElements: ['span'] });
  assert.deepEqual(texts(element.childNodes), ['ab'.repeat(100_000)]);
});

test('many replaced elements close around one wide block', () => {
  const opened = Array.from({ length: 2000 }, (_, at) => `<b id=${at}>`).join('');
  const content = '<br>'.repeat(200_000);
  const html = `${opened}<div>${content}${'</b>'.repeat(2000)}a`;
  assert.ok(safe(html, { replaceWithChildrenElements: ['b'] }) === `<div>${content}a</div>`);
});

test('many repeated html and body tags add their attributes in order, less the handlers', () => {
  const names = Array.from({ length: 19_000 }, (_, at) => `a${at}`);
  const html = names.map((name) => `<body id=${name} ${name} onload=f()><html ${name}>`).join('');
  const { body, documentElement } = Document.parseHTML(html, { sanitizer: {} });
  assert.equal(body.id, 'a0');
  assert.deepEqual(body.getAttributeNames(), ['id', ...names]);
  assert.deepEqual(documentElement.getAttributeNames(), names);
});

test("every handler in the standards' IDL of elements, documents and windows goes", () => {
  const folder = new URL('../../node_modules/@webref/idl/', import.meta.url);
  const OWNERS =
    /interface (?:mixin )?(?:\w*Element|(?:Global|Window)EventHandlers|Document|ShadowRoot|Window)\b[^{]*\{(.*?)\n\};/gs;
  const names = readdirSync(folder)
    .filter((file) => file.endsWith('.idl'))
    .flatMap((file) => [...readFileSync(new URL(file, folder), 'utf8').matchAll(OWNERS)])
    .flatMap(([, members]) => members.match(/(?<=EventHandler\s+)on\w+/g) ?? []);
  assert.ok(names.length > 150, `only ${names.length} handlers were found`);
  assert.equal(safe(`<p ${names.join(' ')}>`, {}), '<p></p>');
});

test('what was removed cannot be found in the document', () => {
  const html = '<object><p id=a class=a></object><script></script><base href="http://a.test/">';
  const document = Document.parseHTML(html, { sanitizer: {} });
  assert.equal(document.getElementById('a'), null);
  assert.equal(document.querySelector('.a, script'), null);
  assert.equal(document.evaluate('count(//p | //script)', document, null, 1).numberValue, 0);
  assert.equal(document.baseURI, 'about:blank');
});

test('a remove-list keeps a namesake that parses again as HTML, and the default does not', () => {
  const html = '<math><mtext><table><mglyph><svg><mtext><iframe>';
  const namespaceIn = (root) => root.querySelector('iframe')?.namespaceURI;
  assert.equal(namespaceIn(filled(html, {})), SVG);
  assert.equal(namespaceIn(page(safe(html, {}))), XHTML);
  assert.equal(namespaceIn(page(safe(html))), undefined);
});
